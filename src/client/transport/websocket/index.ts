import type { Socket } from 'node:net';
import { PROTOCOL_VERSION, type Envelope, type ServerMessage } from '../../../protocol/messages';
import { envelope, envelopes } from '../../../protocol/wire/envelopes';
import { clearTimeout, setTimeout } from '../../real-time';
import {
  CONNECT_TIMEOUT,
  connectionError,
  type Address,
  type Transport,
  type TransportEvents,
} from '../transport';
import { framesOn, type Frames } from './frames';
import { upgrade } from './upgrade';

/** How long a server that may be stuck gets to answer a close. */
const CLOSE_GRACE = 500;

function parse(data: Buffer): ServerMessage[] | undefined {
  try {
    const { version, messages } = JSON.parse(data.toString()) as Envelope<ServerMessage>;
    return version === PROTOCOL_VERSION && Array.isArray(messages) ? messages : undefined;
  } catch {
    return undefined;
  }
}

/** Opens the WebSocket, the fast way to a server. */
export function connectWebSocket(address: Address, events: TransportEvents): Promise<Transport> {
  return new Promise((resolve, reject) => {
    let greeted = false;
    const fail = (reason: number | Error): void => {
      clearTimeout(timer);
      reject(connectionError(address, reason));
      socket.destroy();
    };
    const socket = upgrade(address, {
      refused: fail,
      accepted(first) {
        socket.on('data', frames.receive);
        frames.receive(first);
      },
    });
    const timer = setTimeout(
      () => fail(new Error(`no greeting in ${CONNECT_TIMEOUT} ms`)),
      CONNECT_TIMEOUT,
    ).unref();
    socket.on('error', fail);
    socket.on('close', () => (greeted ? events.closed() : fail(new Error('the connection closed at once'))));

    const frames = framesOn(socket, fail, (data) => {
      const messages = parse(data);
      if (!messages)
        return fail(new Error(`it does not speak version ${PROTOCOL_VERSION} of Penning's protocol`));
      if (!greeted) {
        greeted = true;
        clearTimeout(timer);
        socket.unref();
        resolve(transportOver(socket, frames));
      }
      for (const message of messages) events.message(message);
    });
  });
}

function transportOver(socket: Socket, frames: Frames): Transport {
  return {
    send(messages) {
      for (const text of envelopes(messages)) frames.send(text);
    },
    close() {
      if (socket.closed) return Promise.resolve();
      const timer = setTimeout(() => socket.destroy(), CLOSE_GRACE);
      frames.send(envelope(['{"type":"leave"}']));
      frames.close();
      return new Promise((resolve) => socket.once('close', () => resolve(clearTimeout(timer))));
    },
  };
}
