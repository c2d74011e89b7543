/** The script of a child process, or of a thread, that runs one spec file. Its one argument is its `BundleOptions`. */
import { parentPort } from 'node:worker_threads';
import { freePorts } from '../../host/free-ports';
import type { RunEvent, RunOptions } from '../../page-tests/realm/events';
import { Supervisor } from '../../page-tests/realm/supervisor';
import { now, pause } from '../../page-tests/realm/timers';
import { runSpec } from './scenarios';

/** What to run, and how. */
export interface BundleOptions extends RunOptions {
  /** The address of the bundle. */
  url: string;
}

/** Work that ends by itself, unlike a server: timers, file and network requests, and child processes. */
const PENDING = /^(Timeout|Immediate|ProcessWrap|ConnectWrap)$|Req/;
const PENDING_LIMIT = 2000;

const runOptions = JSON.parse(process.argv.splice(2)[0] as string) as BundleOptions;
// A spec may stub these, and code under test may take `send` as a sign that it has a parent to talk to.
const send = process.send?.bind(process);
const exit = process.exit.bind(process);
process.send = undefined;

function emit(event: RunEvent): void {
  if (parentPort) parentPort.postMessage(event);
  else send?.(event);
}

const writers = [process.stdout, process.stderr].map((stream) => stream.write.bind(stream));

/** Ends as Node would: pending work gets its turn, exit listeners run, and the exit code counts. */
async function finish(): Promise<void> {
  const end = now() + Math.min(runOptions.timeout, PENDING_LIMIT);
  while (now() < end && process.getActiveResourcesInfo().some((kind) => PENDING.test(kind))) await pause(10);
  // A rejection is known to be unhandled only in a later task.
  await pause();
  try {
    process.emit('exit', 0);
  } catch (error) {
    supervisor.stray(error);
  }
  if (Number(process.exitCode ?? 0) !== 0)
    supervisor.stray(`The spec left process.exitCode at ${process.exitCode}`);
  await Promise.all(writers.map((write) => new Promise((resolve) => write('', resolve))));
  emit({ type: 'done' });
}

const supervisor = new Supervisor(runOptions, (event) =>
  event.type === 'done' ? void finish() : emit(event),
);
process.on('uncaughtException', (error) => supervisor.stray(error));
process.on('unhandledRejection', (reason) => supervisor.stray(reason));
// The runner has gone. Until then this keeps the process alive, whatever a spec waits for.
if (parentPort) parentPort.on('message', () => undefined);
else process.on('disconnect', () => exit(1));
Error.stackTraceLimit = 30;

void supervisor.run(() => runSpec(supervisor, () => import(runOptions.url), freePorts));
