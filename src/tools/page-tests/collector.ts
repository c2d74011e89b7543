import { stripVTControlCharacters } from 'node:util';
import { findSource, located, type FrameMap } from './locations';
import type { Owner, Planned, RunEvent } from './realm/events';
import type { FileResult, Location, Problem, TestResult } from './results';

/** A realm times its own tests out. If it is silent for this much longer, it is stuck. */
const GRACE = 3000;
/** Starting a process or a page, and loading scripts, get this much on top. */
const LOAD_GRACE = 10_000;
const MAX_PROBLEMS = 20;
const MAX_OUTPUT = 1_000_000;

/** What a collector needs to know of its file. */
export interface TestFile {
  file: string;
  runtime?: string;
  /** The limit of one test. Without one, nothing is ever taken for stuck. */
  timeout?: number;
  /** The failure of a file that declares no test. */
  empty: string;
  map?: FrameMap;
  /** Stores a screenshot, and gives its file. */
  saveScreenshot?(png: Buffer): string;
}

/** Builds one file's result from its realm's events. Whatever happens, it ends: by `done`, `abort` or silence. */
export class Collector {
  /** Resolves at the end, with whether the realm is stuck. */
  readonly ended: Promise<boolean>;
  #end!: (stuck: boolean) => void;
  readonly #start = performance.now();
  readonly #outside = new Map<string, TestResult>();
  #tests: TestResult[] = [];
  #plan: { tests: Planned[]; scripts?: string[] } = { tests: [] };
  #owner: Owner = { during: 'loading' };
  #output = '';
  #watchdog: NodeJS.Timeout | undefined;
  #ms: number | undefined;

  constructor(private readonly testFile: TestFile) {
    this.ended = new Promise((resolve) => (this.#end = resolve));
    this.#watch(LOAD_GRACE);
  }

  take(event: RunEvent): void {
    if (this.#ms !== undefined) return;
    if (event.type === 'plan') this.#planned(event);
    else if (event.type === 'fail') this.#fail(event.owner, event.problem);
    else if (event.type === 'done') this.#finish(false);
    else if (event.type === 'begin') {
      this.#owner = event.owner;
      this.#watch(GRACE);
    } else {
      const test = this.#tests[(event.type === 'end' ? event.owner.test : event.test) ?? -1];
      if (test) this.#update(test, event);
    }
  }

  /** Adds to what the file has printed. The end of it is kept. */
  print(text: string): void {
    this.#output += text;
    if (this.#output.length > 2 * MAX_OUTPUT) this.#output = `…${this.#output.slice(-MAX_OUTPUT)}`;
  }

  /** Ends the run, and blames whoever was running. */
  abort(problem: string | Problem, stuck = false): void {
    if (this.#ms !== undefined) return;
    this.#fail(this.#owner, typeof problem === 'string' ? { message: problem } : problem);
    this.#finish(stuck);
  }

  result(): FileResult {
    const { file, runtime } = this.testFile;
    const loading = this.#outside.get('/loading');
    const later = [...this.#outside.values()].filter((each) => each !== loading);
    const tests = [...(loading ? [loading] : []), ...this.#tests, ...later];
    for (const timed of tests.flatMap((test) => [test, ...(test.steps ?? [])]))
      timed.ms = Math.round(timed.ms);
    return {
      file,
      runtime,
      ms: Math.round(this.#ms ?? 0),
      tests,
      output: stripVTControlCharacters(this.#output),
    };
  }

  #planned(plan: Extract<RunEvent, { type: 'plan' }>): void {
    this.#plan = plan;
    this.#tests = plan.tests.map(({ suite, name, features, steps }) => ({
      suite,
      name,
      status: 'skipped',
      ms: 0,
      problems: [],
      features,
      steps: steps?.map((text) => ({ text, status: 'skipped', ms: 0 })),
    }));
    if (plan.found === 0 && this.#outside.size === 0)
      this.#fail(this.#owner, { message: this.testFile.empty });
  }

  #update(test: TestResult, event: Extract<RunEvent, { type: 'end' | 'ran' | 'screenshot' }>): void {
    if (event.type === 'screenshot')
      test.screenshot = this.testFile.saveScreenshot?.(Buffer.from(event.png, 'base64'));
    const step = event.type === 'end' ? test.steps?.[event.owner.step ?? -1] : undefined;
    if (event.type === 'end') for (const timed of step ? [test, step] : [test]) timed.ms += event.ms;
    const finished = event.type === 'ran' ? test : step;
    if (finished?.status === 'skipped') finished.status = 'passed';
  }

  #fail({ test: index = -1, step: stepIndex = -1, suite = '', during }: Owner, raw: Problem): void {
    let test = this.#tests[index];
    const step = test?.steps?.[stepIndex];
    // A step is defined apart from its scenario, so the stack goes on with the scenario's own.
    const stack = [raw.stack, this.#plan.tests[index]?.stack].join('\n');
    const problem = located(
      { ...raw, stack, message: stripVTControlCharacters(raw.message) },
      this.testFile.map,
    );
    if (test) {
      problem.during = step?.text ?? during;
      problem.location ??= this.#declared(index);
    } else {
      const key = `${suite}/${during}`;
      test = this.#outside.get(key) ?? { suite, name: `(${during})`, status: 'failed', ms: 0, problems: [] };
      this.#outside.set(key, test);
    }
    for (const failed of step ? [test, step] : [test]) failed.status = 'failed';
    if (test.problems.length < MAX_PROBLEMS) test.problems.push(problem);
  }

  #declared(index: number): Location | undefined {
    const { name, source } = this.#plan.tests[index] as Planned;
    return source ? findSource(source, name, this.#plan.scripts ?? []) : undefined;
  }

  #watch(grace: number): void {
    const { timeout } = this.testFile;
    clearTimeout(this.#watchdog);
    if (timeout === undefined) return;
    const limit = Math.min(timeout + grace, 2 ** 31 - 1);
    const waiting = grace === LOAD_GRACE ? ', or waiting for something that never loads' : '';
    const message = `It did not respond for ${limit} ms, and was stopped. It may be in an endless loop${waiting}`;
    this.#watchdog = setTimeout(() => this.abort(message, true), limit);
  }

  #finish(stuck: boolean): void {
    clearTimeout(this.#watchdog);
    this.#ms = performance.now() - this.#start;
    this.#end(stuck);
  }
}
