import path from 'node:path';
import { launch_electron, type App, type ElectronOptions } from '../../index';

/** Starts the host app. Its bundle lies beside the caller's. */
export function launchHost(
  options: Pick<ElectronOptions, 'path' | 'timeout' | 'headless' | 'chromiumSandbox'>,
): Promise<App> {
  return launch_electron({
    ...options,
    app: path.join(__dirname, 'host-app.js'),
    port: 0,
    // They are advice for an app's author, and would end up in a test's output.
    env: { ELECTRON_DISABLE_SECURITY_WARNINGS: '1' },
  });
}
