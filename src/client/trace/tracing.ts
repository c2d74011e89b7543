import { resolve } from 'node:path';
import { invalidArgument } from '../../protocol/errors';
import type { Bridge } from '../calls/bridge';
import * as check from '../calls/checks';
import { epochNow } from '../real-time';
import type { TraceOptions } from './format';
import type { ReportedApp } from './gather';
import type { Recorder } from './recorder';
import { CALL_TIMEOUT, reportedApp, save } from './reporter';

function checkFlag(name: string, value: unknown = true): boolean {
  if (typeof value === 'boolean') return value;
  throw check.wrong(name, 'true or false', value);
}

function checkPath(path: unknown): string {
  if (typeof path === 'string' && /\.html?$/i.test(path) && !path.includes('\0')) return resolve(path);
  throw check.wrong('path', "that of an HTML file, such as 'trace.html'", path);
}

/** Records what a test and its app do, as one HTML file. */
export class Tracing {
  readonly #bridge: Bridge;
  /** The trace that the test has started. Under a fixture that records, it is a part of the fixture's. */
  #started: { recorder: Recorder; since: number; shared: boolean } | undefined;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  /** Starts to record. The trace goes on through `restart()` and `reset()`. */
  async start(options?: TraceOptions): Promise<void> {
    const given = check.options(options, ['snapshots', 'screenshots']);
    const snapshots = checkFlag('snapshots', given.snapshots);
    const screenshots = checkFlag('screenshots', given.screenshots);
    if (this.#started) throw invalidArgument('a trace has been started already. Call app.trace.stop() first');
    const [since, shared] = [epochNow(), this.#bridge.journal.tracer as Recorder | undefined];
    const recorder = shared ?? this.#record({ snapshots, screenshots });
    this.#started = { recorder, since, shared: Boolean(shared) };
    if (!shared) await recorder.start();
  }

  /** Ends the trace, writes it and gives the file's absolute path. It works after a crash, and after `close()`. */
  stop(options: { path: string }): Promise<string>;
  /** Without a `path`, the trace is discarded. */
  stop(options?: { path?: string }): Promise<string | undefined>;
  async stop(options?: { path?: string }): Promise<string | undefined> {
    const path = check.optional(check.options(options, ['path']).path, checkPath);
    if (!this.#started) throw invalidArgument('no trace has been started. Call app.trace.start() first');
    const { recorder, since, shared } = this.#started;
    const stopped = shared ? undefined : recorder.stop(path !== undefined);
    // If this fails, the trace is kept for a call with another path.
    if (path) await save(this.#bridge, path, recorder, since);
    await stopped;
    this.#started = undefined;
    return path;
  }

  /**
   * @internal Begins a fixture's test. `end` stops its recording, at once unless it is `wanted`. `write` works
   * before and after that.
   * `started` says what `end` does with a trace that `start` began.
   */
  async forTest(
    records: boolean,
    started: 'discard' | 'keep' = 'discard',
  ): Promise<{ end(wanted: boolean): Promise<void>; write(path: string): Promise<void> }> {
    const kept = this.#started?.recorder;
    const since = kept ? epochNow() : 0;
    const recorder = kept ?? (records ? this.#record({ snapshots: true, screenshots: true }) : undefined);
    if (!kept) await recorder?.start();
    return {
      end: async (wanted) => {
        // From here on, `stop` ends the recording.
        if (started === 'keep' && this.#started) return void (this.#started.shared = false);
        // A trace that the test left running must not reach into the next test of a shared app.
        const left = this.#started?.recorder;
        this.#started = undefined;
        await Promise.all([recorder?.stop(wanted), left?.stop(false)]);
      },
      write: (path) => save(this.#bridge, path, recorder, since),
    };
  }

  /** @internal The app as a trace asks it for its last state. */
  reported(): ReportedApp {
    return reportedApp(this.#bridge.aside(CALL_TIMEOUT));
  }

  #record(options: Required<TraceOptions>): Recorder {
    const { Recorder } = require('./write') as typeof import('./write');
    return new Recorder(this.#bridge, options);
  }
}
