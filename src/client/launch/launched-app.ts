import { resolve } from 'node:path';
import { detailOf, PenningError } from '../../protocol/errors';
import { App } from '../api/app';
import { Bridge } from '../calls/bridge';
import { reportFailures } from '../trace/reporter';
import type { Address } from '../transport/transport';
import { transportFactory } from '../transport/transport-factory';
import { AppSupervisor } from './app-supervisor';
import type { LaunchedProgram } from './launched';
import type { ElectronOptions } from './options/options';

type Options = Pick<ElectronOptions, 'timeout' | 'allowUncaughtErrors' | 'reportDir' | 'cwd'>;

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
  const bridge = new Bridge(
    transportFactory(kind === 'devtools' ? kind : 'websocket', address),
    options.timeout,
  );
  bridge.stderr = () => launched.stderrTail();
  reportFailures(bridge, options.reportDir && resolve(options.cwd ?? '', options.reportDir));
  // The request to quit often gets no reply, which is no failure of the test.
  const runs = new AppSupervisor(
    launched,
    bridge.aside(),
    options.allowUncaughtErrors ? undefined : bridge.journal,
  );
  await runs.follow();
  return new App(bridge, {
    address,
    pid: () => launched.pid,
    restart: () => runs.restart(),
    detach: () => runs.detach(),
    async end() {
      const problem = await runs.close();
      const errors = options.allowUncaughtErrors ? [] : launched.uncaught();
      if (errors.length > 0) throw uncaughtError(bridge.journal.secrets.mask(errors), problem);
      if (problem) throw problem;
    },
  });
}
