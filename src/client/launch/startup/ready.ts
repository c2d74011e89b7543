import type { Discovery, DiscoveryFailure } from '../../../protocol/launch/discovery';
import type { LaunchResources } from '../cleanup/launch-resources';
import type { CommandLine } from '../options/command';
import type { ServerSettings } from '../options/environment';
import type { Injection } from '../options/injection';
import type { AddedArguments } from '../options/later-commands';
import type { AppProcess } from '../process/app-process';
import { describeExit, type ExitStatus } from '../process/exit-status';
import { within, type Deadline } from './deadline';
import { readDiscovery, watchDiscovery } from './discovery-watcher';
import { launchFailure } from './failure';
import { injectIntoPackaged, type DevToolsDiscovery } from './packaged';

/** Where a launched app is reached: at its server, or else at its DevTools port. */
export type Endpoint = Discovery | DevToolsDiscovery;

/** All that is needed to start a program, and to start it again. */
export interface LaunchPlan {
  /** With our arguments and variables added. */
  readonly command: CommandLine;
  readonly resources: LaunchResources;
  readonly server: ServerSettings;
  readonly injection: Injection;
  /** Milliseconds that a start may take. */
  readonly limit: number;
  /** Milliseconds that the program has to quit, if the test chose. */
  readonly closeLimit: number | undefined;
  readonly added: AddedArguments;
  /** Starts one run. */
  spawn(command: CommandLine): AppProcess;
}

/** Waits for the app's server. Fails as soon as the program ends, its main script throws or its server gives up. */
export async function waitForServer(
  run: AppProcess,
  plan: LaunchPlan,
  deadline: Deadline,
): Promise<Endpoint> {
  const { command, resources, server, injection } = plan;
  const failure = (cause: string, waited?: number): Error => launchFailure(cause, run.stderrTail(), waited);
  const file = resources.discoveryFile;
  const done = new AbortController();
  const devtools = injection === 'packaged' ? [injectIntoPackaged(run, file, done.signal)] : [];
  const first = Promise.race([
    watchDiscovery(file, done.signal),
    run.exited.then(() => undefined),
    ...devtools,
  ]);
  const outcome = await within(deadline.left, first).finally(() => done.abort());

  const found = readDiscovery(file) ?? outcome;
  if (found && 'error' in found) throw failure(describeFailure(found, server));
  if (!run.running) {
    const status = await run.exited;
    throw failure(`${command.program} ${describeExit(status)}${earlyExitAdvice(status, injection)}`);
  }
  if (found) return found;
  throw failure(
    `${command.program} is running, but ${timeoutAdvice(injection, deadline.limit)}`,
    deadline.limit,
  );
}

function timeoutAdvice(injection: Injection, limit: number): string {
  if (injection === 'manual') {
    return (
      `no try_server line ran within ${limit} ms. ` +
      "Add require('penning').try_server(window) to the app, where Node is available; " +
      'if it is there and the app starts slowly, raise launchTimeout.'
    );
  }
  const check =
    injection === 'source'
      ? 'that this is Electron itself (a packaged app goes in the option executable)'
      : 'that this is a packaged Electron app, or a script that passes its arguments and stderr on to one';
  return (
    `the app was not ready within ${limit} ms. Check ${check}, and that its main script does not block or wait at an error box; ` +
    'if it starts slowly, raise launchTimeout.'
  );
}

function earlyExitAdvice({ code, error }: ExitStatus, injection: Injection): string {
  if (error) return '.';
  const check =
    injection === 'manual' ? 'it reaches its try_server line' : 'its main script does not quit at once';
  const advice =
    code === 0
      ? `Check that ${check}, and that no other copy holds its single-instance lock.`
      : 'Pass noisy: true to see all of its output.';
  return ` before ${injection === 'manual' ? 'its server' : 'the app'} was ready. ${advice}`;
}

/** The first release's server writes no `reason`. These are the texts that it writes. */
function legacyReason(error: string): DiscoveryFailure['reason'] {
  if (error.startsWith("the app's main script threw")) return 'main_threw';
  return /EADDRINUSE|in use|busy/i.test(error) ? 'port_in_use' : 'other';
}

function describeFailure(failure: DiscoveryFailure, { host, port, password }: ServerSettings): string {
  const reason = failure.reason ?? legacyReason(failure.error);
  const error = failure.error.replaceAll(password, '***');
  if (reason === 'main_threw') return error;
  return reason === 'port_in_use'
    ? `Port ${port} on ${host} is already in use (${error}). ` +
        'Close the program that holds it, or leave the option port out to take a free one.'
    : `The app's server could not start on ${host}, port ${port}: ${error}`;
}
