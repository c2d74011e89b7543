import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import * as check from '../../client/calls/checks';
import { warnOfUnknownOptions } from '../../client/calls/unknown-options';
import type { App, TraceOptions } from '../../index';
import { invalidArgument } from '../../protocol/errors';

/** Playwright's `context.tracing`. Its zip holds Penning's trace, as `trace.html`. */
export class Tracing {
  /** Set from `start` to `stop`. */
  #options: TraceOptions | undefined;
  #recording = false;

  constructor(private readonly app: App) {}

  async start(options?: TraceOptions): Promise<void> {
    warnOfUnknownOptions('tracing.start', options, ['screenshots', 'snapshots']);
    if (this.#options) throw invalidArgument('tracing has been started already. Call tracing.stop() first');
    const wanted = { screenshots: options?.screenshots ?? false, snapshots: options?.snapshots ?? false };
    await this.app.trace.start(wanted);
    this.#options = wanted;
    this.#recording = true;
  }

  async startChunk(options?: object): Promise<void> {
    warnOfUnknownOptions('tracing.startChunk', options, []);
    if (!this.#options) throw invalidArgument('a chunk needs a trace. Call tracing.start() first');
    await this.stopChunk();
    await this.app.trace.start(this.#options);
    this.#recording = true;
  }

  async stopChunk(options?: { path?: string }): Promise<void> {
    warnOfUnknownOptions('tracing.stop', options, ['path']);
    const path = check.optional(options?.path, (given) => check.text('path', given));
    if (path && !this.#recording)
      throw invalidArgument('there is no trace to save. Call tracing.start() first');
    if (!this.#recording) return;
    this.#recording = false;
    await (path ? this.#save(path) : this.app.trace.stop());
  }

  async stop(options?: { path?: string }): Promise<void> {
    this.#options = undefined;
    await this.stopChunk(options);
  }

  async #save(path: string): Promise<void> {
    const folder = await mkdtemp(join(tmpdir(), 'penning-trace-'));
    try {
      const html = await readFile(await this.app.trace.stop({ path: join(folder, 'trace.html') }));
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, zipSync({ 'trace.html': html }));
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
