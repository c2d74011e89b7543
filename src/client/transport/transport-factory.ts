import type { Address, TransportFactory } from './transport';
import { connectWebSocket } from './websocket/index';

/** How a client reaches an app. */
export type TransportName = 'websocket' | 'http' | 'devtools';

/** Makes the function that opens a transport of this kind. `address` is asked each time, since a server in a page may move. */
export function transportFactory(transport: TransportName, address: () => Address): TransportFactory {
  if (transport === 'websocket') return (events) => connectWebSocket(address(), events);
  if (transport === 'http')
    return (events) => (require('./http') as typeof import('./http')).connectHttp(address(), events);
  // It brings the driver and the page agent, which the other two leave to the app.
  return (events) =>
    (require('./devtools') as typeof import('./devtools')).connectDevtools(address(), events);
}
