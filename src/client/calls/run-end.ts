import { writeSync } from 'node:fs';

/** Gives the failure that nothing has reported yet, once. */
type TakeFailure = () => Error | undefined;

interface VitestWorker {
  current: unknown;
  rpc: { onUnhandledError(error: object, type: string): void };
}

/** One process may run many test files, each with a state of its own. */
const watched = new WeakSet<object>();
const isNew = (state: object): boolean => !watched.has(state) && Boolean(watched.add(state));

/** Jest gives a test file a copy of `process`. It fails the file for what this list holds when its hooks have run. */
function failJestFile(take: TakeFailure): void {
  const key = Object.getOwnPropertySymbols(globalThis).find((s) => s.description === 'JEST_STATE_SYMBOL');
  const state = key && (Reflect.get(globalThis, key) as { unhandledErrors?: Error[] } | undefined);
  const errors = state && isNew(state) && state.unhandledErrors;
  if (!errors) return;
  Object.defineProperty(state, 'unhandledErrors', {
    get() {
      const failure = take();
      if (failure) errors.push(failure);
      return errors;
    },
  });
}

/** Vitest kills its workers and ignores their exit codes. It clears `current` when a file's hooks have run. */
function failVitestFile(take: TakeFailure): void {
  const worker = Reflect.get(globalThis, '__vitest_worker__') as VitestWorker | undefined;
  if (!worker || !isNew(worker)) return;
  let { current } = worker;
  Object.defineProperty(worker, 'current', {
    get: () => current,
    set(task: unknown) {
      current = task;
      const failure = task === undefined && take();
      if (!failure) return;
      const { name, message, stack } = failure;
      worker.rpc.onUnhandledError({ name, message, stack }, 'Missing await');
    },
  });
}

/** tape and Mocha each set the exit code in an `exit` listener, so this acts both before and after theirs. */
function failProcess(take: TakeFailure): void {
  if (!isNew(process)) return;
  let failure: Error | undefined;
  const keepFailed = (): void => {
    if (failure) process.exitCode ||= 1;
  };
  process.prependListener('exit', () => {
    failure = take();
    if (!failure) return;
    const exit = process.exit.bind(process);
    process.exit = (code) => exit(code || 1);
    keepFailed();
    writeSync(2, `${failure.stack}\n`);
  });
  process.once('beforeExit', () => process.on('exit', keepFailed));
}

/**
 * Fails the test run at its end if `take` then gives a failure, for which no call is left to reject. A runner takes
 * no new hook while a test runs, so this uses its state. Calling it again, with the same `take`, is harmless.
 */
export function failAtEndOfRun(take: TakeFailure): void {
  failJestFile(take);
  failVitestFile(take);
  failProcess(take);
}
