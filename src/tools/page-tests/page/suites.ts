import type { Owner } from '../realm/events';
import { print } from '../realm/problem';
import type { Supervisor } from '../realm/supervisor';
import { fullName } from '../results';
import { testsOf, type Body, type Done, type Suite, type Test } from './declared';

/** `done` is often handed to something that calls it with an event or a result. */
function errorOf(given: unknown): unknown {
  if (typeof given === 'string' || typeof (given as Error).message === 'string') return given;
  return `done was given ${print(given)}, which counts as an error. If it is none, pass () => done() instead of done`;
}

/** A function that takes `done` must call it. One that returns a promise must fulfil it. */
function attempt(supervisor: Supervisor, owner: Owner, suite: Suite, body: Body): Promise<boolean> {
  const work = (): Promise<unknown> => {
    let calls = 0;
    let finish = (): void => undefined;
    const finished = new Promise<void>((resolve) => (finish = resolve));
    const done: Done = (error) => {
      if (error) supervisor.fail(owner, errorOf(error));
      if (++calls === 2) supervisor.fail(owner, new Error('done was called twice'));
      finish();
    };
    return Promise.all([body.call(suite, done), body.length > 0 && finished]);
  };
  return supervisor.attempt(owner, work, body.length > 0 ? ' Did it call done?' : '');
}

/** Runs a page's tests, with their hooks. */
export async function runSuites(supervisor: Supervisor, declared: Test[]): Promise<void> {
  const scripts = [
    ...Array.from(document.scripts, ({ src }) => src)
      .filter(Boolean)
      .reverse(),
    location.href,
  ];
  const tests = supervisor.plan(declared, scripts);
  let ready = true;
  for (const [index, { planned, suite, body }] of tests.entries()) {
    const hook = (during: string, owner: Owner): Promise<boolean> | boolean => {
      const fn = suite[during];
      if (typeof fn === 'function') return attempt(supervisor, { ...owner, during }, suite, fn as Body);
      if (fn !== undefined) supervisor.fail({ ...owner, during }, `${during} must be a function`);
      return fn === undefined;
    };
    if (tests[index - 1]?.planned.suite !== planned.suite)
      ready = await hook('_beforeSuite', { suite: planned.suite });
    if (ready) {
      if (await hook('_before', { test: index })) await attempt(supervisor, { test: index }, suite, body);
      await hook('_after', { test: index });
      supervisor.emit({ type: 'ran', test: index });
    }
    if (tests[index + 1]?.planned.suite !== planned.suite)
      await hook('_afterSuite', { suite: planned.suite });
  }
}

/** Fails the run for each test that is declared now, and was not when it began. */
export function failLateTests(supervisor: Supervisor, suites: object, known: Test[]): void {
  // A function that a hook leaves on `this` is no test, so a suite that has run is not looked at again.
  const ran = new Set(known.map(({ suite }) => suite));
  for (const { planned, suite } of testsOf(suites, () => undefined))
    if (!ran.has(suite))
      supervisor.stray(
        `${fullName(planned)} was added after the tests began, and did not run. Add it while the page loads`,
      );
}
