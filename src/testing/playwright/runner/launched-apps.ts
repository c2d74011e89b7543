/** Applies the config to the apps that a suite launches itself. One of them may serve many tests. */
import type { TestInfo } from '@playwright/test';
import { INTERNALS } from '../../../client/api/internals';
import type { Tracing } from '../../../client/trace/tracing';
import type { App } from '../../../index';
import { messageOf } from '../../../protocol/errors';
import type { ElectronApplication } from '../types';
import { attachTrace, setTestId, setTimeouts, traceMode, type Use } from './config';
import { testInfo } from './peer';
import { showAsStep } from './steps';

interface Running {
  readonly use: Use;
  readonly info: TestInfo;
  readonly traces: Map<App, ReturnType<Tracing['forTest']>>;
}

const apps = new Set<App>();
/** Undefined between tests, as in `beforeAll`. */
let running: Running | undefined;

function join(app: App, { use, info, traces }: Running): void {
  setTestId(app, use);
  if (traceMode(use.trace, info) !== 'off') traces.set(app, app.trace.forTest(true, 'keep'));
}

/** Takes in an app that has just started. Outside Playwright's runner it does nothing. */
export function configureApp(app: App): void {
  const use = running?.use ?? testInfo()?.project.use;
  if (!use) return;
  apps.add(app);
  app[INTERNALS].listeners.add(showAsStep);
  setTimeouts(app as unknown as ElectronApplication, use);
  if (running) join(app, running);
  else setTestId(app, use);
}

async function finishTraces({ use, info, traces }: Running): Promise<void> {
  const failed = info.status !== 'skipped' && info.status !== info.expectedStatus;
  const keeps = failed || traceMode(use.trace, info) === 'on';
  for (const [index, [app, starting]] of [...traces].entries()) {
    const trace = await starting;
    const path = info.outputPath(`penning-trace${index ? `-${index + 1}` : ''}.html`);
    const { message, stack } = info.error ?? {};
    if (message) app[INTERNALS].journal.testFailed({ message, stack });
    const write = (): Promise<void> =>
      trace.write(path).then(
        () => attachTrace(info, path),
        (problem: unknown) => process.emitWarning(`No trace: ${messageOf(problem)}`, 'PenningWarning'),
      );
    await Promise.all([trace.end(keeps), keeps && write()]);
  }
}

/** Runs one test, with a trace of each app that is open during it. */
export async function duringTest(use: Use, info: TestInfo, test: () => Promise<void>): Promise<void> {
  const current: Running = (running = { use, info, traces: new Map() });
  try {
    for (const app of apps) {
      if (app[INTERNALS].launched?.isRunning()) join(app, current);
      else apps.delete(app);
    }
    await Promise.all(current.traces.values());
    await test();
  } finally {
    running = undefined;
    await finishTraces(current);
  }
}
