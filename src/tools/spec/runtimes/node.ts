import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Collector, type TestFile } from '../../page-tests/collector';
import type { RunEvent } from '../../page-tests/realm/events';
import type { FileResult } from '../../page-tests/results';
import type { BundleOptions } from '../realm/in-node';

/** A process that a spec left behind can hold the output open for ever. */
const OUTPUT_GRACE = 200;

/** A process or a thread. */
interface Realm {
  events: NodeJS.EventEmitter;
  output: Readable[];
  stop(): unknown;
}

function start(argument: string, pure: boolean): Realm {
  const script = path.join(__dirname, 'spec-node.js');
  if (pure) {
    // A thread shares the runner's process, and yet can be stopped in an endless loop.
    const thread = new Worker(script, { argv: [argument], execArgv: [], stdout: true, stderr: true });
    return { events: thread, output: [thread.stdout, thread.stderr], stop: () => void thread.terminate() };
  }
  const child = fork(script, [argument], { stdio: ['ignore', 'pipe', 'pipe', 'ipc'], execArgv: [] });
  return {
    events: child,
    output: [child.stdout, child.stderr] as Readable[],
    stop: () => child.kill('SIGKILL'),
  };
}

/** Runs a bundle in a child process or, if `pure`, in this one. */
export async function runInNode(
  testFile: TestFile,
  runOptions: BundleOptions,
  pure: boolean,
): Promise<FileResult> {
  const collector = new Collector(testFile);
  const { events, output, stop } = start(JSON.stringify(runOptions), pure);
  for (const stream of output) stream.setEncoding('utf8').on('data', (text: string) => collector.print(text));
  const drained = Promise.allSettled(output.map((stream) => once(stream, 'end')));
  const settled = (): Promise<unknown> => Promise.race([drained, pause(OUTPUT_GRACE)]);
  events.on('message', (event: RunEvent) => collector.take(event));
  events.on('error', (error: Error) => collector.abort(error.message));
  events.on('exit', (code: number | null, signal?: string | null) => {
    const how = signal ? `was killed by ${signal}` : `exited with code ${code}`;
    // Its last events may still be on their way.
    void settled().then(() =>
      setImmediate(() => collector.abort(`The spec's ${pure ? 'thread' : 'process'} ${how} before its end`)),
    );
  });
  process.once('exit', stop);
  await collector.ended;
  process.off('exit', stop);
  stop();
  await settled();
  return collector.result();
}
