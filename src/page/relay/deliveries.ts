/** How an agent takes calls from a host that can only evaluate text in its world, and answers them. */
import type { Compile } from '../../chain/run/job';
import type { Realm } from '../../chain/run/realm';
import { Runner } from '../../chain/run/runner';
import { PenningError } from '../../protocol/errors';
import type { Call, Peer } from '../../protocol/messages';
import { functionSources } from '../../protocol/wire/envelopes';
import { LongMessages, type Arrival, type Delivery } from './long-messages';
import { Relay } from './relay';

/** Where `try_server(obj)` leaves its object when the server is in the main process. */
const ROOT = Symbol.for('penning.root');

/** Where chains start: at that object, or else at the window. */
export function pageRoot(): unknown {
  return (globalThis as Record<symbol, unknown>)[ROOT] ?? globalThis;
}

function refuseToCompile(reason = 'it did not come with its call'): never {
  throw new PenningError('invalid_argument', `the app cannot compile this function: ${reason}`);
}

function compilerFor([, message, factories]: Delivery): Compile | undefined {
  if (!factories) return undefined;
  const sources = functionSources(message as Call);
  return (source) => {
    const factory = factories[sources.indexOf(source)];
    return typeof factory === 'function' ? factory : refuseToCompile(factory);
  };
}

/**
 * Gives the function that takes deliveries. Messages for clients are lines of `peer id, tab, JSON`: it returns
 * those that are ready, and later ones go to `emit`. A reply with attachments goes to `emitAttached`, as the last of its lines.
 */
export function takeDeliveries(
  id: string,
  realm: Realm,
  emit: (lines: string) => void,
  emitAttached?: (lines: string, attachments: Uint8Array[]) => void,
): (arrivals: Arrival[]) => string {
  const runner = new Runner(id, realm, () => refuseToCompile());
  let ready: string | undefined;
  const sendAttached = (peer: number, text: string, attachments: Uint8Array[]): void => {
    emitAttached?.(`${ready ?? ''}${peer}\t${text}\n`, attachments);
    ready &&= '';
  };
  const peerOf = (peer: number, attaching = false): Peer => ({
    id: peer,
    sendAttached:
      attaching && emitAttached ? (text, attachments) => sendAttached(peer, text, attachments) : undefined,
    send(text) {
      if (ready === undefined) emit(`${peer}\t${text}\n`);
      else ready += `${peer}\t${text}\n`;
    },
  });
  const long = new LongMessages();
  return (arrivals) => {
    ready = '';
    try {
      for (const delivery of long.assemble(arrivals)) {
        const [peer, message] = delivery;
        if (message) runner.receive(peerOf(peer, 'attach' in message), message, compilerFor(delivery));
        else runner.leave(peerOf(peer));
      }
      return ready;
    } finally {
      ready = undefined;
    }
  };
}

/** Defines a global that the page does not come across by listing them. */
export function defineGlobal(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, configurable: true, enumerable: false, writable: false });
}

/**
 * Takes deliveries behind a `Relay`, through the global `name`, which it takes over from the binding. Gives the function
 * that tells the driver to start sending; or nothing, if the agent is in already.
 */
export function relayed(
  name: string,
  id: string,
  binding: (text: string) => void,
  realm: Realm,
  members?: object,
): (() => void) | undefined {
  if ('repeat' in binding) return undefined;
  const relay = new Relay(binding);
  const send = relay.send.bind(relay);
  const deliver = takeDeliveries(id, realm, send, send);
  const receive = (number: number, confirmed: number, arrivals: Arrival[]): string =>
    relay.receive(number, confirmed, () => deliver(arrivals));
  receive.text = (number: number, binary = false): string | Uint8Array => relay.announced(number, binary);
  receive.repeat = (): void => relay.repeat();
  defineGlobal(name, Object.assign(receive, members));
  return () => relay.send('');
}
