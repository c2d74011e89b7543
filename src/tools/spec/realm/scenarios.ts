import type { App } from '../../../index';
import type { Owner } from '../../page-tests/realm/events';
import type { Supervisor } from '../../page-tests/realm/supervisor';
import { REGISTRY, type Registry, type Scenario } from '../registry';
import { explainBundling } from './bundled-names';
import { LooseEnds } from './loose-ends';

/** A page that is stuck gives no picture. The runner takes a silence of 3 s for an endless loop. */
const PICTURE_LIMIT = 2500;

async function photograph(supervisor: Supervisor, test: number, app: App | undefined): Promise<void> {
  if (!app) return;
  supervisor.emit({ type: 'begin', owner: { test, during: 'the screenshot' } });
  const png = await app.page.screenshot({ timeout: PICTURE_LIMIT }).catch(() => undefined);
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
  const loose = new LooseEnds();
  let subject: unknown;
  let sound = !hooks.beforeEach || (await attempt({ during: 'beforeEach' }, () => hooks.beforeEach?.()));
  registry.inner = loose;
  for (const [step, stage] of stages.entries()) {
    sound &&= await attempt({ step }, async () => {
      subject = await stage.run(subject).catch(explainBundling);
      if (step === 0) loose.adopt(subject);
      await loose.stepsEnded();
      if (step === stages.length - 1) loose.demandAllCalled();
    });
  }
  registry.inner = undefined;
  if (!sound) await photograph(supervisor, test, loose.apps[0]);
  const tidy = !hooks.afterEach || (await attempt({ during: 'afterEach' }, () => hooks.afterEach?.(subject)));
  if (sound && !tidy) await photograph(supervisor, test, loose.apps[0]);
  for (const app of loose.release()) await attempt({ during: 'closing the app' }, () => app.close());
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
