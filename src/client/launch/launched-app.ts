import { resolve } from 'node:path';
import { detailOf, PenningError } from '../../protocol/errors';
import { testIdAttributes } from '../../protocol/selectors';
import { App } from '../api/app';
import { knownPages } from '../api/page';
import { Bridge } from '../calls/bridge';
import { reportFailures } from '../trace/reporter';
import type { Address } from '../transport/transport';
import { transportFactory } from '../transport/transport-factory';
import { AppSupervisor } from './app-supervisor';
import type { LaunchedProgram } from './launched-program';
import type { ElectronOptions } from './options/options';

type Options = Pick<
  ElectronOptions,
  'timeout' | 'testIdAttribute' | 'allowUncaughtErrors' | 'reportDir' | 'cwd'
>;

function uncaughtError(errors: string[], other: PenningError | undefined): PenningError {
  const count = errors.length === 1 ? 'an uncaught error' : `${errors.length} uncaught errors`;
  const advice = 'The app has been closed. If that is expected, launch it with allowUncaughtErrors: true.';
  return new PenningError(
    'eval_error',
    `the main process had ${count}:\n\n${errors.join('\n\n')}\n\n${advice}${other ? `\n\nAlso, ${detailOf(other)}` : ''}`,
  );
}

/** Wraps a program that has started, and whose server or DevTools port listens. */
export async function launchedApp<W>(launched: LaunchedProgram, options: Options): Promise<App<W>> {
  const address = (): Address => {
    // A server in a page may come back on another port after a reload.
    const { host, port, password } = launched.rediscover() ?? launched.discovery;
    return { host, port, password };
  };
  const { kind } = launched.discovery;
  const connect = transportFactory(kind === 'devtools' ? kind : 'websocket', address);
  const bridge: Bridge = new Bridge((events) => supervisor.reach(() => connect(events)), options.timeout);
  bridge.testIdAttributes = testIdAttributes(options.testIdAttribute) ?? bridge.testIdAttributes;
  bridge.stderr = () => launched.process.stderrTail();
  bridge.launched = {
    child: () => launched.process.child,
    folder: launched.folder,
    isRunning: () => launched.process.running,
    hasCrashed: () => launched.process.crash !== undefined,
    uncaught: () => launched.uncaught(),
    keepNodeAlive: (keep) => launched.keepNodeAlive(keep),
  };
  reportFailures(bridge, options.reportDir && resolve(options.cwd ?? '', options.reportDir));
  const calls = options.allowUncaughtErrors ? undefined : bridge.journal;
  // The request to quit often gets no reply, which is no failure of the test.
  const supervisor = new AppSupervisor(launched, bridge.aside(), calls, () => knownPages(bridge).clear());
  await supervisor.attach();
  return new App(bridge, {
    address,
    pid: () => launched.process.pid,
    restart: () => supervisor.restart(),
    detach: () => supervisor.detach(),
    waitForExit: (limit) => supervisor.waitForExit(limit),
    secondInstance: {
      added: launched.addedArguments,
      run: (target, limit) => launched.runSecondInstance(target, limit),
    },
    async end() {
      const problem = await supervisor.close();
      const errors = options.allowUncaughtErrors ? [] : launched.uncaught();
      if (errors.length > 0) throw uncaughtError(bridge.journal.secrets.mask(errors), problem);
      if (problem) throw problem;
    },
  });
}
