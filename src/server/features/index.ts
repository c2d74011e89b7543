import type { Feature } from '../../driver/pages/feature';
import { skippingReadOnly } from '../electron/wrap';
import { clockFeature } from './clock/index';
import { nativeDialogsFeature } from './dialogs/index';
import { emulationFeature } from './emulation/index';
import { ipcFeature } from './ipc/index';
import { isolationFeature } from './isolation/index';
import { lifecycleFeature } from './lifecycle/index';
import { logsFeature } from './logs/index';
import type { MainContext } from './main-context';
import { menusFeature } from './menus/index';
import { mainNetworkFeature } from './network/index';
import { notificationsFeature } from './notifications/index';
import { permissionsFeature } from './permissions/index';
import { processFeature } from './process/index';
import { resetFeature } from './reset/index';
import { appScriptsFeature } from './scripts/index';
import { stubsFeature } from './stubs/index';
import { viewportFeature } from './viewport/index';

/** What a server in Electron's main process can do besides driving pages. They are set up in this order. */
const SERVER_FEATURES: ((main: MainContext) => Feature)[] = [
  logsFeature,
  processFeature,
  lifecycleFeature,
  nativeDialogsFeature,
  menusFeature,
  notificationsFeature,
  permissionsFeature,
  ipcFeature,
  stubsFeature,
  clockFeature,
  isolationFeature,
  emulationFeature,
  mainNetworkFeature,
  appScriptsFeature,
  viewportFeature,
  resetFeature,
];

/** A feature that could not wrap a method would miss its calls, so its commands fail instead. */
export function setUpFeatures(main: MainContext): Feature[] {
  return SERVER_FEATURES.map((setUp) => {
    const { result: feature, refusal } = skippingReadOnly(() => setUp(main));
    if (!refusal) return feature;
    const refuse = (): never => {
      throw refusal;
    };
    const names = Object.keys(feature.commands ?? {});
    return { ...feature, commands: Object.fromEntries(names.map((name) => [name, refuse])) };
  });
}
