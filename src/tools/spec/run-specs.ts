/** `penning spec`: bundles spec files, runs them, and reports. */
import { setTimeout as pause } from 'node:timers/promises';
import { reporterOf, type Reporting } from '../page-tests/reporters/reporter';
import type { FileResult } from '../page-tests/results';
import { findSpecs, presentSpecs, runtimesOf, type Runtime, type Shard } from './files';
import { checkSources, findingText } from './report/findings';
import { ReportFolder } from './report/folder';
import { summarise } from './report/summary';
import { SpecRunContext, type SpecRun } from './run-context';
import { hasChanged } from './stamps';

/** Longer than a call's own limit, so that a locator that finds nothing gets to say so. */
const DEFAULT_TIMEOUT = 20_000;
/** Looking is cheap, and unlike watching it misses no way in which an editor saves, on any file system. */
const WATCH_INTERVAL = 200;
/** A search for new files walks whole folders, and so is rarer. */
const SEARCH_INTERVAL = 1000;
const WAITING = 'Waiting for changes. Ctrl-C ends it';

/** How specs are run. */
export interface SpecOptions extends Reporting {
  runtime: Runtime | 'both';
  timeout?: number;
  grep?: string;
  shard?: Shard;
  /** The report's folder. */
  report?: string;
  check: boolean;
  /** Tells the user of something that is no test's result. */
  note(line: string): void;
}

/** The latest runs of each file, and the report of them all. */
class Suite {
  readonly #runs = new Map<string, SpecRun[]>();
  readonly #report: ReportFolder | undefined;

  constructor(private readonly options: SpecOptions) {
    this.#report = options.report === undefined ? undefined : new ReportFolder(options.report);
  }

  /** Whether a file has yet to run as it is now. */
  readonly isStale = (file: string): boolean =>
    this.#runs.get(file)?.some(({ stamps }) => hasChanged(stamps)) ?? true;

  /** Waits until a file that has run is stale, or `limit` milliseconds are up. */
  async untilChange(limit: number): Promise<void> {
    for (let waited = 0; waited < limit; waited += WATCH_INTERVAL) {
      await pause(WATCH_INTERVAL);
      if ([...this.#runs.keys()].some(this.isStale)) return;
    }
  }

  /** Forgets the results of all other files, and gives those files. */
  keepOnly(files: string[]): string[] {
    const gone = [...this.#runs.keys()].filter((file) => !files.includes(file));
    for (const file of gone) this.#runs.delete(file);
    return gone;
  }

  /** Runs some files, and gives their results. */
  async run(files: string[]): Promise<FileResult[]> {
    const { runtime, timeout = DEFAULT_TIMEOUT, grep } = this.options;
    const reporter = reporterOf(this.options);
    const context = new SpecRunContext({ timeout, grep }, this.#report?.saveScreenshot);
    const results: FileResult[] = [];
    try {
      for (const file of files) {
        const runs: SpecRun[] = [];
        for (const each of runtimesOf(file, runtime)) {
          const run = await context.run(file, each);
          runs.push(run);
          results.push(run.result);
          reporter.file(run.result);
        }
        this.#runs.set(file, runs);
      }
    } finally {
      await context.close();
    }
    reporter.end(results);
    return results;
  }

  /** Checks and reports on every file, whether it ran last or earlier. */
  async conclude(): Promise<void> {
    const { check, note } = this.options;
    const summary = summarise([...this.#runs.keys()].sort().flatMap((file) => this.#runs.get(file) ?? []));
    for (const { name, problem } of summary.features) if (problem) note(`The feature ${name} ${problem}`);
    if (check) {
      summary.findings = await checkSources([...new Set(summary.files.flatMap(({ sources }) => sources))]);
      for (const finding of summary.findings) note(findingText(finding));
    }
    if (this.#report) note(`Report: ${this.#report.write(summary)}`);
  }
}

async function firstRun(
  patterns: string[],
  options: SpecOptions,
): Promise<{ suite: Suite; results: FileResult[] }> {
  const files = await findSpecs(patterns, options.shard);
  const suite = new Suite(options);
  if (files.length === 0) options.note('This shard has no file, as there are more shards than files');
  const results = await suite.run(files);
  await suite.conclude();
  return { suite, results };
}

/** Runs the spec files that paths, folders and globs name. */
export async function runSpecs(patterns: string[], options: SpecOptions): Promise<FileResult[]> {
  return (await firstRun(patterns, options)).results;
}

/** Runs the spec files, and from then on each one that is new, or whose imports have changed. It never ends. */
export async function watchSpecs(patterns: string[], options: SpecOptions): Promise<never> {
  const { suite } = await firstRun(patterns, options);
  options.note(WAITING);
  for (;;) {
    await suite.untilChange(SEARCH_INTERVAL);
    const files = await presentSpecs(patterns, options.shard);
    const [gone, stale] = [suite.keepOnly(files), files.filter(suite.isStale)];
    if (gone.length + stale.length === 0) continue;
    for (const file of gone) options.note(`${file} is gone, and so are its results`);
    if (stale.length > 0) await suite.run(stale);
    await suite.conclude();
    options.note(WAITING);
  }
}
