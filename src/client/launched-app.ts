import { resolve } from 'node:path';
import { detailOf, PenningError } from '../chain/errors';
import { App } from './app';
import { Bridge } from './bridge';
import { dialer } from './connection/dial';
import type { Address } from './connection/line';
import type { ElectronOptions } from './launch/options';
import type { Launched } from './launch/launched';
import { reportFailures } from './reporter';
import { Runs } from './runs';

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
export async function launchedApp<W>(launched: Launched, options: Options): Promise<App<W>> {
  const address = (): Address => {
    // A server in a page may come back on another port after a reload.
    const { host, port, password } = launched.rediscover() ?? launched.discovery;
    return { host, port, password };
  };
  const { kind } = launched.discovery;
  const bridge = new Bridge(dialer(kind === 'devtools' ? kind : 'websocket', address), options.timeout);
  bridge.stderr = () => launched.stderrTail();
  reportFailures(bridge, options.reportDir && resolve(options.cwd ?? '', options.reportDir));
  // The request to quit often gets no reply, which is no failure of the test.
  const runs = new Runs(launched, bridge.aside(), options.allowUncaughtErrors ? undefined : bridge.journal);
  await runs.follow();
  return new App(bridge, {
    address,
    pid: () => launched.pid,
    restart: () => runs.restart(),
    detach: () => runs.detach(),
    async end() {
      const problem = await runs.close();
      const errors = options.allowUncaughtErrors ? [] : launched.uncaught();
      if (errors.length > 0) throw uncaughtError(bridge.journal?.secrets.mask(errors) ?? errors, problem);
      if (problem) throw problem;
    },
  });
}
