import { createRequire } from 'node:module';
import { join } from 'node:path';

/** What `app.main` starts at: the `electron` module, plus `process`, `global` and the app's own `require`. */
export function createMainRoot(appFolder?: string): object {
  const electron = require('electron') as typeof import('electron');
  let appRequire: NodeJS.Require | undefined;
  // Inherited, not copied: reading some of Electron's modules before the app is ready throws.
  return Object.create(electron, {
    process: { value: process },
    global: { value: globalThis },
    require: {
      get: () => (appRequire ??= createRequire(join(appFolder ?? electron.app.getAppPath(), 'package.json'))),
    },
    [Symbol.toStringTag]: { value: 'Electron' },
  }) as object;
}
