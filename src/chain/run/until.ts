import { tagOf } from '../../protocol/codec/classify';
import { encode } from '../../protocol/codec/encode';
import { preview } from '../../protocol/text/preview';
import type { OutgoingFailure } from '../../protocol/wire/envelopes';
import { deepEqual } from './equal';
import { Fault } from './fault';
import type { Job, Task } from './job';
import { isThenable, NativePromise } from './realm';

const TIME_TO_REPLY = 150;
const NOT_YET = new Set(['undefined_property', 'element_not_found', 'element_ambiguous']);

/** No arguments ask for a truthy value. An argument that is a chain may give `undefined`, which does not. */
function* passes(value: unknown, args: unknown[]): Task<boolean> {
  if (args.length === 0) return Boolean(value);
  const test = args[0];
  if (typeof test !== 'function') return deepEqual(value, test);
  try {
    const result = (test as (value: unknown) => unknown)(value);
    return Boolean(isThenable(result) ? yield result : result);
  } catch (error) {
    // `(list) => list.length > 2` throws while the list is still missing.
    if ((value === undefined || value === null) && (error as Error | undefined)?.name === 'TypeError')
      return false;
    throw error;
  }
}

function describeExpectation(args: unknown[]): string {
  if (args.length === 0) return 'become truthy';
  const test = args[0];
  const verb = typeof test === 'function' ? 'pass' : tagOf(test) === 'RegExp' ? 'match' : 'equal';
  return `${verb} ${preview(test)}`;
}

/** `{ timeout }` in the place of the test is a value to wait for like any other, but seldom meant as one. */
function optionsHint(test: unknown): string | undefined {
  if (typeof (test as { timeout?: unknown } | null | undefined)?.timeout !== 'number') return undefined;
  return `Options go second. To wait for a truthy value, write _until(undefined, ${preview(test)})`;
}

/** Runs `attempt` again and again until its value passes the test in `args`, and returns that value. */
export function* repeatUntil(
  job: Job,
  at: number[],
  attempt: () => Task<unknown>,
  args: unknown[],
  timeout = Infinity,
): Task<unknown> {
  const { clock } = job.realm;
  const { overdue: outerOverdue, repeating: outerRepeating } = job;
  const deadline = clock.now() + timeout;
  const level = job.at.length;
  let last = (): string => 'No value came: a promise in the chain has not settled';
  const overdue = (): OutgoingFailure => ({
    code: 'timeout',
    message: `the value did not ${describeExpectation(args)}. ${last()}`,
    hint: optionsHint(args[0]),
    at,
    timedOut: true,
  });
  try {
    for (;;) {
      job.overdue = overdue;
      job.repeating = true;
      try {
        const value = yield* attempt();
        job.at.splice(0, job.at.length, ...at);
        if (yield* passes(value, args)) return value;
        last = () => `Last value: ${preview(value)}`;
      } catch (error) {
        if (!(error instanceof Fault && NOT_YET.has(error.code))) throw error;
        job.at.length = level;
        last = () => {
          const { message, hint } = error.explain();
          return `Last value: none, because ${message}${hint ? `. ${hint}` : ''}`;
        };
      }
      if (clock.now() >= deadline) throw new Fault('timeout', overdue);
      yield new NativePromise<void>((wake) => job.realm.onChange(wake));
    }
  } finally {
    job.overdue = outerOverdue;
    job.repeating = outerRepeating;
  }
}

/** Runs `attempt` until its value, encoded, is not `seen`, and gives that text. After `timeout` the last attempt stands. */
export function* repeatUntilChanged(
  job: Job,
  attempt: () => Task<unknown>,
  { seen, timeout }: { seen: string; timeout: number },
): Task<{ encoded: string }> {
  const { clock } = job.realm;
  // A call that was sent again, to the next document, has less time left than its step says.
  const deadline = Math.min(clock.now() + timeout, job.deadline - TIME_TO_REPLY);
  const level = job.at.length;
  job.repeating = true;
  // A value that differs at each reading would otherwise be sent as fast as the connection allows.
  for (let pause = seen !== ''; ; pause = true) {
    if (pause) yield new NativePromise<void>((wake) => job.realm.onChange(wake));
    try {
      const encoded = encode(yield* attempt());
      if (encoded !== seen || clock.now() >= deadline) return { encoded };
    } catch (error) {
      if (!(error instanceof Fault && NOT_YET.has(error.code)) || clock.now() >= deadline) throw error;
      job.at.length = level;
    }
  }
}
