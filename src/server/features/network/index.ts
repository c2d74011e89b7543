import type { Feature } from '../../../driver/pages/feature';
import { Topic } from '../../../driver/pages/topic';
import type { MainNetworkEvent } from '../../../protocol/shapes/network';
import type { MainContext } from '../main-context';
import { interceptElectronNet } from './electron-net';
import { MainRequests } from './main-requests';
import { interceptFetch } from './node-fetch';
import { interceptHttp } from './node-http';

/** Routes and events for the requests of main. Nothing is wrapped until a test asks for either. */
export function mainNetworkFeature({ pages }: MainContext): Feature {
  const topic = (pages.topics['main.network'] = new Topic<MainNetworkEvent>());
  const requests = new MainRequests(pages.routes, topic);
  const uninstalled = new Set([interceptFetch, interceptHttp, interceptElectronNet]);
  const install = (): void => {
    if (!pages.routes.covers() && topic.listeners.size === 0) return;
    for (const intercept of uninstalled) {
      intercept(requests);
      uninstalled.delete(intercept);
    }
  };
  pages.routes.watchers.add(install);
  topic.watchers.add(install);
  return {};
}
