import { connect, type Socket } from 'node:net';
import { socketHost } from '../../../protocol/launch/discovery';
import { authorityOf, authorization, type Address } from '../transport';

const MAX_HEAD = 16_384;

/** What becomes of a request to upgrade. */
export interface UpgradeEvents {
  /** All bytes from here on are WebSocket frames, starting with `first`. */
  accepted(first: Buffer): void;
  refused(reason: number | Error): void;
}

/**
 * Opens a connection and asks for a WebSocket. Node's `http` and `crypto`, which ws would use for this, take a fifth
 * of a `penning` command's time to load. The answer's key is not checked: the server's greeting proves more.
 */
export function upgrade(address: Address, events: UpgradeEvents): Socket {
  const socket = connect({ host: socketHost(address.host), port: address.port, noDelay: true });
  const key = Buffer.from(Array.from({ length: 16 }, () => Math.random() * 256));
  const request = [
    'GET / HTTP/1.1',
    `Host: ${authorityOf(address)}`,
    `Authorization: ${authorization(address)}`,
    'Connection: Upgrade',
    'Upgrade: websocket',
    'Sec-WebSocket-Version: 13',
    `Sec-WebSocket-Key: ${key.toString('base64')}`,
  ];
  socket.write(`${request.join('\r\n')}\r\n\r\n`, 'latin1');

  let answer = Buffer.alloc(0);
  socket.on('data', function read(chunk: Buffer) {
    answer = Buffer.concat([answer, chunk]);
    const end = answer.indexOf('\r\n\r\n');
    const start = answer.toString('latin1', 0, 12);
    if (end < 0 && answer.length < MAX_HEAD && 'HTTP/'.startsWith(start.slice(0, 5))) return;
    socket.off('data', read);
    const status = end < 0 ? undefined : /^HTTP\/1\.\d (\d{3})/.exec(start)?.[1];
    if (status === '101') events.accepted(answer.subarray(end + 4));
    else events.refused(status ? Number(status) : new Error('its answer is not HTTP'));
  });
  return socket;
}
