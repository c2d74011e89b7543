import { writeFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { decode } from '../../protocol/codec/decode';
import { messageOf } from '../../protocol/errors';
import type { Setup } from '../../protocol/launch/launch-settings';
import type { Encoded } from '../../protocol/messages';
import { factoryScript, type FunctionFactory } from '../../protocol/wire/envelopes';
import { createMainRoot } from '../backends/main-root';
import { writeDiscoveryFailure } from '../http/discovery-file';

/** Runs the launch option `setup`. If it throws, the process ends, so that the app never runs half prepared. */
export function runSetup({ source, args, appFolder, receipt }: Setup): void {
  try {
    const factory = runInThisContext(factoryScript(source), { filename: 'setup' }) as FunctionFactory;
    const setup = factory((fn) => fn) as (...args: unknown[]) => unknown;
    const result = setup(createMainRoot(appFolder), ...(decode(JSON.parse(args) as Encoded) as unknown[]));
    // Electron only warns of an unhandled rejection.
    Promise.resolve(result).catch((error: unknown) =>
      process.nextTick(() => {
        throw error;
      }),
    );
    writeFileSync(receipt, '');
  } catch (error) {
    const advice =
      error instanceof ReferenceError
        ? ". It runs in the app, without the test's variables: pass them in setupArgs"
        : '';
    writeDiscoveryFailure(`the option setup threw: ${messageOf(error)}${advice}`, 'main_threw');
    (require('electron') as typeof import('electron')).app.exit(1);
  }
}
