import type { Feature } from '../../../driver/pages/feature';
import { Topic } from '../../../driver/pages/topic';
import { warnOnce } from '../../../driver/runtime/internals';
import { PenningError } from '../../../protocol/errors';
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
  /** Gives the error of a way to make requests that cannot be intercepted. The others still are. */
  const install = (): PenningError | undefined => {
    let refusal: PenningError | undefined;
    for (const intercept of uninstalled) {
      try {
        intercept(requests);
        uninstalled.delete(intercept);
      } catch (error) {
        if (!(error instanceof PenningError)) throw error;
        warnOnce((refusal = error));
      }
    }
    return refusal;
  };
  // A route that missed requests would let them reach the real server. A listener, such as a trace, gets the rest.
  pages.routes.watchers.add(() => {
    const refusal = pages.routes.covers() && install();
    if (refusal) throw refusal;
  });
  topic.watchers.add(() => topic.listeners.size > 0 && install());
  return {};
}
