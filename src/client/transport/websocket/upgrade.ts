import { connect, type Socket } from 'node:net';
import { socketHost } from '../../../protocol/launch/discovery';
import { ATTACHMENTS_HEADER } from '../../../protocol/messages';
import { authorityOf, authorization, type Address } from '../transport';

const MAX_HEAD = 16_384;

/**
 * Opens a connection and asks for a WebSocket; `receive` gets every byte after the handshake.
 * ws's own client loads Node's `http` and `crypto`, which took `penning get title` from 70 to 79 ms of CPU time
 * (Node 20, medians of 11 runs). That is a third of an empty Node's 29 ms, and a command should stay under twice that.
 * The answer's key is not checked: the server's `hello` proves more.
 */
export function upgrade(
  address: Address,
  refused: (reason: number | Error) => void,
  receive: (bytes: Buffer) => void,
): Socket {
  const socket = connect({ host: socketHost(address.host), port: address.port, noDelay: true });
  const key = Buffer.from(Array.from({ length: 16 }, () => Math.random() * 256));
  const request = [
    'GET / HTTP/1.1',
    `Host: ${authorityOf(address)}`,
    `Authorization: ${authorization(address)}`,
    `${ATTACHMENTS_HEADER}: 1`,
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
    if (status !== '101') return refused(status ? Number(status) : new Error('its answer is not HTTP'));
    socket.on('data', receive);
    receive(answer.subarray(end + 4));
  });
  return socket;
}
