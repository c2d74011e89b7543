import { PROTOCOL_VERSION, type Envelope, type ServerMessage } from '../../../protocol/messages';
import { clearTimeout, setTimeout } from '../../real-time';
import {
  CONNECT_TIMEOUT,
  connectionError,
  type Address,
  type Transport,
  type TransportEvents,
} from '../transport';
import { framesOn } from './frames';
import { upgrade } from './upgrade';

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
    const socket = upgrade(address, fail, (bytes) => receiver.write(bytes));
    const { transport, receiver } = framesOn(socket);
    const timeOut = (): void => fail(new Error(`no greeting in ${CONNECT_TIMEOUT} ms`));
    const timer = setTimeout(timeOut, CONNECT_TIMEOUT).unref();
    socket.on('error', fail);
    socket.on('close', () => (greeted ? events.closed() : fail(new Error('the connection closed at once'))));

    const attachments: Buffer[] = [];
    receiver.on('error', fail).on('message', (data: Buffer, binary: boolean) => {
      if (binary && greeted) return void attachments.push(data);
      const messages = parse(data);
      if (!messages)
        return fail(new Error(`it does not speak version ${PROTOCOL_VERSION} of Penning's protocol`));
      if (!greeted) {
        greeted = true;
        clearTimeout(timer);
        socket.unref();
        resolve(transport);
      }
      if (attachments.length > 0 && messages[0]?.type === 'reply')
        messages[0].attachments = attachments.splice(0);
      for (const message of messages) events.message(message);
    });
  });
}
