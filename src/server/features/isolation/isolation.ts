import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { LAUNCH_SETTINGS_FILE, type LaunchSettings } from '../../../protocol/launch/launch-settings';
import { wrap } from '../../electron/wrap';
import { contain } from './contain';
import { noteDaemons } from './daemons';
import { Ownership } from './ownership';
import { redirectProfile } from './profile';

/** How a launched app is kept apart from the machine that it runs on. */
export interface Isolation {
  readonly settings: LaunchSettings;
  readonly ownership: Ownership;
  /** What a contained app has asked the system to open. */
  readonly opened: string[];
}

/** It is kept on the global object because the hook and the server are separate bundles. */
const ISOLATION = Symbol.for('penning.isolation');
const registry = globalThis as { [ISOLATION]?: Isolation };

function readSettings(folder: string): LaunchSettings | undefined {
  try {
    const found = JSON.parse(readFileSync(join(folder, LAUNCH_SETTINGS_FILE), 'utf8')) as LaunchSettings;
    return found.version === 1 ? found : undefined;
  } catch {
    return undefined; // An older launcher writes none.
  }
}

/**
 * Isolates this main process as its launcher asks, once. `early` says that the app's script has not yet run.
 * Gives nothing in an app that no launcher started.
 */
export function isolate(early = false): Isolation | undefined {
  const { PENNING_DISCOVERY } = process.env;
  if (registry[ISOLATION] || !PENNING_DISCOVERY) return registry[ISOLATION];
  const folder = dirname(PENNING_DISCOVERY);
  const settings = readSettings(folder);
  if (!settings) return undefined;
  const { folders, contained, withheld } = settings;
  if (withheld && early) restoreAppData(withheld);
  const ownership = new Ownership(folders, () => app.getAppPath());
  const opened: string[] = [];
  if (folders.profile !== undefined) redirectProfile(folders.profile, ownership);
  if (contained) contain(contained, ownership, opened);
  if (process.platform === 'linux') noteDaemons(folder);
  return (registry[ISOLATION] = { settings, ownership, opened });
}

/** A relaunched packaged app has no hook, so it gets the throwaway folder again. */
function restoreAppData({ appData, variable }: NonNullable<LaunchSettings['withheld']>): void {
  const throwaway = process.env.XDG_CONFIG_HOME;
  const use = (value: string | undefined): void => {
    if (value === undefined) delete process.env.XDG_CONFIG_HOME;
    else process.env.XDG_CONFIG_HOME = value;
  };
  use(variable);
  app.setPath('appData', appData);
  wrap(app, 'relaunch', (relaunch, args) => {
    use(throwaway);
    try {
      return relaunch(...args);
    } finally {
      use(variable);
    }
  });
}
