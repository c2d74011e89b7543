/** The entry `penning/vitest`. It is built as an ES module, as Vitest is one. */
import { test as base } from 'vitest';
import type { RunnerTask, TestAPI } from 'vitest' with { 'resolution-mode': 'import' };
import { PenningError } from '../index';
import { prepareFile, settingsOf, TestRun, TimeLimit } from './fixture/index';
import type { FixtureOptions, Fixtures } from './fixture/index';
import { setSoleTest } from './test-context';

export { expect } from './index';
export type { FixtureOptions, Fixtures };

/** What `test` adds to Vitest's context. */
export interface VitestFixtures extends Fixtures {
  /** The fixture's options. Set them with `test.extend`, or with `provide` in Vitest's configuration. */
  penning: FixtureOptions;
}

prepareFile();

/** The tests below a task that are to run, in their order. */
function testsOf(task: RunnerTask): RunnerTask[] {
  if (task.mode === 'skip' || task.mode === 'todo') return [];
  return 'tasks' in task ? task.tasks.flatMap(testsOf) : [task];
}

/** Vitest's `test`, with the fixtures `app` and `page`. A test that names neither launches nothing. */
export const test: TestAPI<VitestFixtures> = base.extend<VitestFixtures>({
  penning: [{}, { injected: true }],
  app: async ({ penning, task, onTestFinished }, use) => {
    if (task.concurrent) {
      const message =
        "the fixtures app and page cannot tell concurrent tests apart. Use fixture() of 'penning/test'";
      throw new PenningError('unsupported', message);
    }
    const { timeLeft } = new TimeLimit(() => task.timeout);
    const last = testsOf(task.file).at(-1) === task;
    const info = { file: task.file.filepath, title: task.fullTestName, last, timeLeft };
    const run = await TestRun.start(settingsOf(penning), info);
    const earlier = task.result?.errors?.length ?? 0;
    setSoleTest(run);
    await use(run.fixtures.app);
    setSoleTest(undefined);
    // The errors of earlier tries stay in the list.
    const known = task.result?.errors?.[earlier];
    const failure = await run.finish(known);
    if (!failure || known) return;
    // Vitest would report a throw from here twice.
    onTestFinished(() => {
      throw failure;
    });
  },
  page: ({ app }, use) => use(app.page),
});
