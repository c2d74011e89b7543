import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { App } from '../../index';
import { launchHost } from '../host/launch';
import { Collector, type TestFile } from '../page-tests/collector';
import type { RunOptions } from '../page-tests/realm/events';
import type { FileResult } from '../page-tests/results';
import { bundle } from './bundle';
import type { Runtime } from './files';
import { runInNode } from './runtimes/node';
import { runInPage } from './runtimes/web';
import type { Stamps } from './stamps';

const EMPTY = 'The file declares no scenario. Call scenario or check, as steps gives them';

/** One file's run in one runtime. */
export interface SpecRun {
  result: FileResult;
  /** The project's files that it is made of. */
  stamps: Stamps;
}

const temporary = (prefix: string): string => realpathSync(mkdtempSync(path.join(tmpdir(), prefix)));

/** What one pass over spec files needs: a folder for bundles, and the host app once a page is needed. */
export class SpecRunContext {
  readonly #folder = temporary('penning-spec-');
  readonly #clear = (): void => rmSync(this.#folder, { recursive: true, force: true });
  #host: Promise<App> | undefined;
  #count = 0;

  /** `saveScreenshot` stores the screenshot of a failure, and gives its file. */
  constructor(
    private readonly runOptions: RunOptions,
    private readonly saveScreenshot: (png: Buffer) => string = saveInTemporaryFolder,
  ) {
    process.once('exit', this.#clear);
  }

  async run(file: string, runtime: Runtime): Promise<SpecRun> {
    const { runOptions, saveScreenshot } = this;
    const outfile = path.join(this.#folder, `${++this.#count}.mjs`);
    const { url, stamps, map, problem } = await bundle(file, runtime === 'web', outfile);
    const testFile: TestFile = {
      file,
      runtime,
      map,
      saveScreenshot,
      timeout: runOptions.timeout,
      empty: EMPTY,
    };
    const failed = (why: Parameters<Collector['abort']>[0]): SpecRun => {
      const collector = new Collector(testFile);
      collector.abort(why);
      return { stamps, result: collector.result() };
    };
    if (problem) return failed(problem);
    if (runtime !== 'web')
      return { stamps, result: await runInNode(testFile, { ...runOptions, url }, runtime === 'pure') };
    try {
      const host = await (this.#host ??= launchHost({}));
      return { stamps, result: await runInPage(host, testFile, { ...runOptions, url }) };
    } catch (error) {
      // The other runtimes' results, and the report, are still worth having.
      return failed((error as Error).message);
    }
  }

  async close(): Promise<void> {
    await this.#host?.then(
      (app) => app.close(),
      () => undefined,
    );
    process.off('exit', this.#clear);
    this.#clear();
  }
}

/** With no report, a screenshot must outlast the run somewhere. */
function saveInTemporaryFolder(png: Buffer): string {
  const file = path.join(temporary('penning-failure-'), 'screenshot.png');
  writeFileSync(file, png);
  return file;
}
