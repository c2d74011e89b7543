import type { Discovery } from '../../../protocol/launch/discovery';
import type { ServerSettings } from '../options/environment';
import type { Injection } from '../options/injection';
import type { AppProcess } from '../process/app-process';
import { within, type Deadline } from './deadline';
import { readDiscovery, watchDiscovery } from './discovery-watcher';
import { launchFailure } from './failure';
import { enterPackaged, type DevToolsDiscovery } from './packaged';

/** Where a launched app is reached: at its server, or else at its DevTools port. */
export type Endpoint = Discovery | DevToolsDiscovery;

/** What is waited for, and how an error names it. */
export interface StartupTarget {
  readonly program: string;
  readonly discoveryFile: string;
  readonly server: ServerSettings;
  readonly way: Injection;
}

const MAIN_THREW = "the app's main script threw";

/** Waits for the app's server. Fails as soon as the program ends, its main script throws or its server gives up. */
export async function serverOf(
  run: AppProcess,
  awaited: StartupTarget,
  deadline: Deadline,
): Promise<Endpoint> {
  const { program, discoveryFile, server, way } = awaited;
  const done = new AbortController();
  const fallback = way === 'packaged' ? [enterPackaged(run, discoveryFile, done.signal)] : [];
  const outcome = await within(
    deadline.left,
    Promise.race([watchDiscovery(discoveryFile, done.signal), run.exited, ...fallback]),
  ).finally(() => done.abort());

  const found = readDiscovery(discoveryFile);
  if (found && 'error' in found) {
    const error = found.error.replaceAll(server.password, '***');
    throw launchFailure(error.startsWith(MAIN_THREW) ? error : listenFault(error, server), run.stderrTail());
  }
  if (typeof outcome === 'string' || !run.running) {
    const how = await run.exited;
    throw launchFailure(
      `${program} ${how}${run.pid === 0 ? '.' : earlyExitAdvice(how, way)}`,
      run.stderrTail(),
    );
  }
  if (found) return found;
  if (outcome && !('error' in outcome)) return outcome;
  throw launchFailure(`${program} is running, but ${silenceAdvice(way, deadline.limit)}`, run.stderrTail());
}

function silenceAdvice(way: Injection, limit: number): string {
  if (way === 'line') {
    return (
      `no try_server line ran within ${limit} ms. ` +
      "Add require('penning').try_server(window) to the app, where Node is available; " +
      'if it is there and the app starts slowly, raise launchTimeout.'
    );
  }
  const check =
    way === 'source'
      ? 'that this is Electron itself (a packaged app goes in the option executable)'
      : 'that this is a packaged Electron app, or a script that passes its arguments and stderr on to one';
  return (
    `the app was not ready within ${limit} ms. Check ${check}, and that its main script does not block; ` +
    'if it starts slowly, raise launchTimeout.'
  );
}

function earlyExitAdvice(how: string, way: Injection): string {
  const check = way === 'line' ? 'it reaches its try_server line' : 'its main script does not quit at once';
  const advice = how.endsWith('code 0')
    ? `Check that ${check}, and that no other copy holds its single-instance lock.`
    : 'Pass noisy: true to see all of its output.';
  return ` before ${way === 'line' ? 'its server' : 'the app'} was ready. ${advice}`;
}

function listenFault(error: string, { host, port }: ServerSettings): string {
  return /EADDRINUSE|in use|busy/i.test(error)
    ? `Port ${port} on ${host} is already in use (${error}). ` +
        'Close the program that holds it, or leave the option port out to take a free one.'
    : `The app's server could not start on ${host}, port ${port}: ${error}`;
}
