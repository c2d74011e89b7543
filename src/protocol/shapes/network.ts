/** Requests and responses, as the app describes them to the test. */
import type { FrameInfo } from './pages';

/** One header line. A name may come more than once. */
export interface Header {
  name: string;
  value: string;
}

/** A request as it was made. */
export interface RequestInfo {
  url: string;
  method: string;
  headers: Header[];
  resourceType: string;
  isNavigation: boolean;
  /** Absent for a request that no frame made. The `id` of a page's own frame is empty. */
  frame?: FrameInfo;
  postData?: Uint8Array;
  /** It has a body that `postData` cannot give. */
  bodyUnknown?: boolean;
}

/** The start of a response. */
export interface ResponseInfo {
  status: number;
  statusText: string;
  headers: Header[];
  fromServiceWorker: boolean;
  httpVersion: string;
  serverAddr?: { ipAddress: string; port: number };
}

/** A request, and what has become of it so far. Each step of a redirect is an exchange of its own. */
export interface Exchange {
  id: string;
  request: RequestInfo;
  redirectedFrom?: Exchange;
  response?: ResponseInfo;
  /** The network's error, such as `net::ERR_CONNECTION_REFUSED`. */
  failure?: string;
  /** Whether it has finished or failed. */
  ended: boolean;
}

/** A step in the life of a page's request. */
export type NetworkStep = 'request' | 'response' | 'requestfinished' | 'requestfailed';

/** An event of one step's topic. */
export interface NetworkEvent {
  page: string;
  exchange: Exchange;
  /** It is no event for listeners, but news of a later step, for a test that still holds the request. */
  isUpdate?: boolean;
}

/** A step in the life of a request of main. The end of a body is not reported. */
export interface MainNetworkEvent {
  step: Exclude<NetworkStep, 'requestfinished'>;
  exchange: Exchange;
}
