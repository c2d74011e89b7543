import type { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { Receiver, Sender } from 'ws';
import { envelopes } from '../../../protocol/wire/envelopes';
import { clearTimeout, setTimeout } from '../../real-time';
import type { Transport } from '../transport';

// ws exports these two, and its declarations leave them out.
declare module 'ws' {
  const Receiver: new (options: { maxPayload: number; allowSynchronousEvents: boolean }) => Writable;
  const Sender: new (
    socket: Socket,
    extensions: object,
    generateMask: (mask: Buffer) => void,
  ) => {
    send(text: string, options: { binary: false; compress: false; fin: true; mask: true }): void;
    pong(data: Buffer, mask: true): void;
    close(code: undefined, reason: undefined, mask: true): void;
  };
}

/** How long a server that may be stuck gets to answer a close. */
const CLOSE_GRACE = 500;

/** A transport on an upgraded socket, and the stream to write the server's bytes to, which emits each `message`. */
export function framesOn(socket: Socket): { transport: Transport; receiver: Writable } {
  // The server enforces the size limit on what it sends.
  const receiver = new Receiver({ maxPayload: 0, allowSynchronousEvents: true });
  // Masking protects proxies from web pages. A zero mask saves a pass over every byte.
  const sender = new Sender(socket, {}, (mask) => void mask.fill(0));
  let closing = false;
  const open = (): boolean => !closing && socket.writable;
  const close = (): void => {
    if (open()) sender.close(undefined, undefined, true);
    closing = true;
  };
  receiver.on('ping', (data: Buffer) => open() && sender.pong(data, true));
  receiver.on('conclude', () => {
    close();
    socket.end();
  });
  const transport: Transport = {
    send(messages) {
      for (const text of envelopes(messages))
        if (open()) sender.send(text, { binary: false, compress: false, fin: true, mask: true });
    },
    close() {
      if (socket.closed) return Promise.resolve();
      const timer = setTimeout(() => socket.destroy(), CLOSE_GRACE);
      transport.send(['{"type":"leave"}']);
      close();
      return new Promise((resolve) => socket.once('close', () => resolve(clearTimeout(timer))));
    },
  };
  return { transport, receiver };
}
