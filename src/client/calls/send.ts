import { randomUUID } from 'node:crypto';
import { commandStep, stepWith } from '../../chain/record/arguments';
import { KEEP } from '../../chain/record/markers';
import { printArguments } from '../../chain/record/print';
import { rootOf } from '../../chain/record/proxy';
import { Recording } from '../../chain/record/recording';
import { captureSite, pointAt } from '../../chain/record/site';
import { tagOf } from '../../protocol/codec/classify';
import type { Command } from '../../protocol/commands/command';
import { abortCommands } from '../../protocol/commands/driver';
import { checkDelay, MAX_DELAY } from '../../protocol/limits';
import type { Target } from '../../protocol/messages';
import type { Bridge } from './bridge';
import type { ChainScope } from './chain-scope';
import { MASK } from './secrets';
import { abortable } from './signal';
import type { CommandCall } from './test-call';
import { warnOfUnknownOptions } from './unknown-options';

/** An option of every call that waits. */
export interface Timeout {
  /** Milliseconds to wait; 0 for no limit. Default: the app's `timeout`. */
  timeout?: number;
}

/** The options of every method that waits. */
export interface CallOptions extends Timeout {
  /** Ends the call with an `AbortError`. An action that is still waiting for its element then sends no input. */
  signal?: AbortSignal;
}

/** The object of the API whose method sends a command. */
export interface Caller {
  readonly bridge: Bridge;
  /** As the test wrote it, such as `app.menu` or `page.getByText('Save')`. */
  readonly label: string;
  /** What a warning calls it, if not `label`. */
  readonly kind?: string;
  /** Where a page's command runs. Any other command runs after the chains that are queued there. */
  readonly target?: Target;
}

/** A public method. */
export type Method = (...args: never[]) => unknown;

/** One use of a command by a public method. */
export interface CommandRequest<Args extends unknown[] = unknown[]> {
  /** It names the call in a failure, whose stack starts at this method's caller. */
  from: Method;
  /** The method's arguments as the test wrote them. */
  written?: unknown[];
  /** Checks and gives the command's arguments. What it throws rejects the call. */
  args: () => [...Args];
  options?: CallOptions;
  /** The method's options besides `timeout` and `signal`; others get a warning. `checked` if `args` refuses others. */
  optionNames?: readonly string[] | 'checked';
  /** Milliseconds that the command spends on purpose, on top of its timeout. */
  duration?: number;
  /** Runs the command until its result passes, as `_until` would with these arguments. */
  until?: unknown[];
  /** Gives the result as a kept object, as `_keep` would, rather than as a copy. */
  keep?: boolean;
}

/** What `send` gives. Whether a field was a password's is for the journal alone. */
type Sent<Result> = [Result] extends [true | undefined] ? void : Result;

const CHARACTER_KEY = /^(Shift\+)?(.|Key[A-Z]|Digit\d|Numpad\d)$/su;

/** The call as the test wrote it. Text that may be a password is masked, and comes apart. */
function describe(
  caller: Caller,
  { enters }: Command,
  { from, written = [] }: CommandRequest,
): Pick<CommandCall, 'label' | 'typed'> {
  const print = (args: string): string => `${caller.label}.${from.name}(${args})`;
  const label = print(
    printArguments(written.slice(0, written.findLastIndex((arg) => arg !== undefined) + 1)),
  );
  const [text] = written;
  const secret =
    enters && typeof text === 'string' && text !== '' && (enters === 'text' || CHARACTER_KEY.test(text));
  return secret ? { label: print(MASK), typed: { text, label } } : { label };
}

/** The driver can stop a command whose first argument is an object. Gives the way to ask for that. */
function makeAbortable(
  { bridge, label }: Caller,
  { runsIn }: Command,
  args: unknown[],
): (() => void) | undefined {
  if (runsIn !== 'driver' || tagOf(args[0]) !== 'Object') return undefined;
  const abortId = randomUUID();
  args[0] = { ...(args[0] as object), abortId };
  const abort = (): void =>
    // An older server has no such command, and an app that has gone has nothing to stop.
    void send({ bridge: bridge.aside(), label }, abortCommands.abort, {
      from: abort,
      args: () => [abortId],
    }).catch(() => undefined);
  return abort;
}

/** Sends one of Penning's own commands to where it runs. Every method of the API that is no chain goes through here. */
export function send<Args extends unknown[], Result>(
  caller: Caller,
  command: Command<(...args: Args) => Result>,
  request: CommandRequest<NoInfer<Args>>,
): Promise<Sent<Result>> {
  const { bridge, target } = caller;
  const { from, options, optionNames = [], duration = 0, until } = request;
  const site = captureSite(from);
  try {
    if (options && optionNames !== 'checked')
      warnOfUnknownOptions(`${caller.kind ?? caller.label}.${from.name}`, options, [
        ...optionNames,
        'timeout',
        'signal',
      ]);
    const page = target?.kind === 'page' ? target.page : undefined;
    const limit =
      options?.timeout === undefined ? bridge.timeoutIn(page) : checkDelay('timeout', options.timeout);
    const timeout = Math.min((limit || MAX_DELAY) + duration, MAX_DELAY);
    const args = request.args() as unknown[];
    const abort = options?.signal && makeAbortable(caller, command, args);
    const scope =
      command.runsIn === 'page' ? bridge.scope(target ?? { kind: 'page' }) : bridge[command.runsIn];
    const about = { ...describe(caller, command, request as CommandRequest), command, args, target };
    const first = { ...commandStep(scope, command.name, args), repeats: command.repeats };
    const start = new Recording({ scope, name: about.label, first });
    const recording = until ? start.plus({ ...stepWith(scope, 'until', until), label: '' }) : start;
    const run = (): Promise<unknown> =>
      scope.send(request.keep ? recording.plus(KEEP) : recording, site, timeout, about);
    const queued = command.runsIn !== 'page' && target ? bridge.scope(target) : undefined;
    const result = abortable(options?.signal, about.label, () => queued?.flush()?.then(run) ?? run(), abort);
    const outcome = (command.enters ? result.then(() => undefined) : result) as Promise<Sent<Result>>;
    return bridge.test?.track(outcome, about.label, site) ?? outcome;
  } catch (error) {
    return Promise.reject(pointAt(error as Error, site));
  }
}

/** A chain that starts at what a command finds. `name` is how it prints. */
export function commandChain<T>(scope: ChainScope, name: string, command: Command, args: unknown[]): T {
  return rootOf<T>({ scope, name, first: commandStep(scope, command.name, args) });
}
