import type { App } from '../../../index';
import type { Owner } from '../../page-tests/realm/events';
import type { Supervisor } from '../../page-tests/realm/supervisor';
import { REGISTRY, type Registry, type Scenario } from '../registry';
import { explainBundling } from './bundled-names';
import { ScenarioResources } from './scenario-resources';

/** A page that is stuck gives no screenshot. The runner takes a silence of 3 s for an endless loop. */
const SCREENSHOT_LIMIT = 2500;

async function takeScreenshot(supervisor: Supervisor, test: number, app: App | undefined): Promise<void> {
  if (!app) return;
  supervisor.emit({ type: 'begin', owner: { test, during: 'the screenshot' } });
  const png = await app.page.screenshot({ timeout: SCREENSHOT_LIMIT }).catch(() => undefined);
  if (png) supervisor.emit({ type: 'screenshot', test, png: png.toString('base64') });
}

async function runScenario(
  supervisor: Supervisor,
  registry: Registry,
  test: number,
  { hooks, stages }: Scenario,
): Promise<void> {
  const attempt = (owner: Owner, work: () => unknown): Promise<boolean> =>
    supervisor.attempt({ test, ...owner }, work);
  const resources = new ScenarioResources();
  let subject: unknown;
  let passing = !hooks.beforeEach || (await attempt({ during: 'beforeEach' }, () => hooks.beforeEach?.()));
  registry.inner = resources;
  for (const [step, stage] of stages.entries()) {
    passing &&= await attempt({ step }, async () => {
      subject = await stage.run(subject).catch(explainBundling);
      if (step === 0) resources.adopt(subject);
      await resources.stepsEnded();
      if (step === stages.length - 1) resources.demandAllCalled();
    });
  }
  registry.inner = undefined;
  if (!passing) await takeScreenshot(supervisor, test, resources.apps[0]);
  const cleanedUp =
    !hooks.afterEach || (await attempt({ during: 'afterEach' }, () => hooks.afterEach?.(subject)));
  if (passing && !cleanedUp) await takeScreenshot(supervisor, test, resources.apps[0]);
  for (const app of resources.release()) await attempt({ during: 'closing the app' }, () => app.close());
  supervisor.emit({ type: 'ran', test });
}

/** Loads a spec file's bundle, and runs the scenarios that it declares. */
export async function runSpec(
  supervisor: Supervisor,
  load: () => Promise<unknown>,
  freePorts: Registry['freePorts'],
): Promise<void> {
  const declared: Scenario[] = [];
  const registry: Registry = { add: (scenario) => void declared.push(scenario), freePorts };
  Object.assign(globalThis, { [REGISTRY]: registry });
  await load();
  registry.add = ({ name }) => {
    throw new Error(`The scenario "${name}" was declared after its file had loaded, and so would never run`);
  };

  const chosen = supervisor.plan(
    declared.map((scenario) => {
      const { name, features, stack, stages } = scenario;
      return {
        scenario,
        planned: { suite: '', name, features, stack, steps: stages.map(({ text }) => text) },
      };
    }),
  );
  const lastOf = new Map(chosen.map(({ scenario }, index) => [scenario.hooks, index]));
  const ready = new Map<Scenario['hooks'], boolean>();
  for (const [index, { scenario }] of chosen.entries()) {
    const { hooks } = scenario;
    const hook = async (during: 'beforeAll' | 'afterAll'): Promise<boolean> =>
      !hooks[during] || supervisor.attempt({ during }, () => hooks[during]?.());
    if (!ready.has(hooks)) ready.set(hooks, await hook('beforeAll'));
    if (ready.get(hooks)) await runScenario(supervisor, registry, index, scenario);
    if (lastOf.get(hooks) === index) await hook('afterAll');
  }
}
