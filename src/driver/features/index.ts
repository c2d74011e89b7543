import type { Feature } from '../pages/feature';
import type { PageCalls } from '../pages/page-calls';
import { devicesFeature } from './devices/index';
import { dialogsFeature } from './dialogs/index';
import { domFeature } from './dom/index';
import { consoleFeature } from './events/console';
import { eventsFeature } from './events/index';
import { lifecycleFeature } from './events/lifecycle';
import { sharedWorkerLogsFeature } from './events/shared-workers';
import { fieldsFeature } from './fields/index';
import { filmFeature } from './film/index';
import { mediaFeature } from './media/index';
import { navigationFeature } from './navigation/index';
import { networkFeature } from './network/index';
import { pointerFeature } from './pointer/index';
import { screenshotsFeature } from './screenshots/index';
import { scriptsFeature } from './scripts/index';

/** What the driver can do with pages, on every way into an app. */
export const DRIVER_FEATURES: ((calls: PageCalls) => Feature)[] = [
  navigationFeature,
  mediaFeature,
  pointerFeature,
  fieldsFeature,
  devicesFeature,
  screenshotsFeature,
  filmFeature,
  networkFeature,
  domFeature,
  dialogsFeature,
  eventsFeature,
  lifecycleFeature,
  consoleFeature,
  sharedWorkerLogsFeature,
  scriptsFeature,
];
