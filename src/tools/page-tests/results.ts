/** What a run found out. `penning test` and `penning spec` share it, and `results.json` stores it. */

/** A line of a source file. The path is relative to the folder of the run, with forward slashes. */
export interface Location {
  file: string;
  line: number;
}

/** One reason why a test failed. */
export interface Problem {
  message: string;
  /** The hook or step in which it happened, if not in the test itself. */
  during?: string;
  /** The user's own frames. */
  stack?: string;
  location?: Location;
  /** Both values of a failed comparison, printed. */
  expected?: string;
  actual?: string;
}

/** A test is skipped only because something before it failed. */
export type Status = 'passed' | 'failed' | 'skipped';

/** One step of a scenario. */
export interface StepResult {
  text: string;
  status: Status;
  ms: number;
}

/** One test or scenario. A failure outside of any, such as a script that does not parse, is listed as one too. */
export interface TestResult {
  suite: string;
  name: string;
  status: Status;
  ms: number;
  problems: Problem[];
  features?: string[];
  steps?: StepResult[];
  /** The file of a screenshot of the app when it failed. */
  screenshot?: string;
}

/** One page or spec file, in one runtime. */
export interface FileResult {
  file: string;
  runtime?: string;
  ms: number;
  tests: TestResult[];
  /** What it printed. */
  output: string;
}

/** How many tests ended in each way. */
export type Totals = Record<Status, number>;

/** Counts the tests of some files. */
export function totalsOf(files: readonly FileResult[]): Totals {
  const totals = { passed: 0, failed: 0, skipped: 0 };
  for (const { tests } of files) for (const { status } of tests) totals[status]++;
  return totals;
}

/** A file's name, with its runtime if it has one. */
export function titleOf({ file, runtime }: FileResult): string {
  return runtime ? `${file} [${runtime}]` : file;
}

/** A test's name within its file. */
export function fullName({ suite, name }: Pick<TestResult, 'suite' | 'name'>): string {
  return suite ? `${suite} ${name}` : name;
}
