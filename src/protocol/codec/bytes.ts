import { tagOf } from './classify';

/** The part of Node's `Buffer` that the codec uses, where there is one. */
interface BufferClass {
  from(
    source: ArrayBufferLike,
    offset?: number,
    length?: number,
  ): Uint8Array & { toString(as: string): string };
  from(source: string, encoding: string): Uint8Array;
  isBuffer(value: unknown): boolean;
}

const scope = globalThis as unknown as Record<string, unknown>;
const inNode =
  typeof (scope.process as { versions?: { node?: string } } | undefined)?.versions?.node === 'string';
const NodeBuffer = inNode ? (scope.Buffer as BufferClass | undefined) : undefined;
const VIEW = /^(DataView|(Big)?(Ui|I)nt(8|16|32|64)Array|Uint8ClampedArray|Float(16|32|64)Array)$/;
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Three bytes make a group. Fresh memory is slow, so one small buffer serves them all. */
const GROUPS_AT_ONCE = 16_384;

/** The most bytes in one attachment. The processes on its way work on several at once. */
const ATTACHMENT_BYTES = 512 * 1024;

let pairs: Uint16Array | undefined;

/** Base64 for pages before `Uint8Array.toBase64`, where `btoa` would first need the bytes as a string. */
function toBase64InPage(bytes: Uint8Array): string {
  const table = (pairs ??= Uint16Array.from({ length: 4096 }, (_, bits) => {
    return ALPHABET.charCodeAt(bits >> 6) | (ALPHABET.charCodeAt(bits & 63) << 8);
  }));
  const whole = bytes.length - (bytes.length % 3);
  const out = new Uint32Array(Math.min(whole / 3, GROUPS_AT_ONCE));
  const decoder = new TextDecoder();
  let text = '';
  for (let from = 0; from < whole;) {
    let to = 0;
    for (; to < out.length && from < whole; from += 3) {
      const bits =
        ((bytes[from] as number) << 16) | ((bytes[from + 1] as number) << 8) | (bytes[from + 2] as number);
      out[to++] = (table[bits >> 12] as number) | ((table[bits & 4095] as number) << 16);
    }
    text += decoder.decode(out.subarray(0, to));
  }
  return text + btoa(String.fromCharCode(...bytes.subarray(whole)));
}

/** The reverse of `encodeBytes`, in a buffer of their own. */
export function fromBase64(text: string): Uint8Array {
  if (NodeBuffer) {
    const decoded = NodeBuffer.from(text, 'base64');
    // A small Buffer is a slice of a shared pool, and one from a test runner's outer realm is of another class.
    const own = decoded.length === decoded.buffer.byteLength && decoded.buffer instanceof ArrayBuffer;
    return own ? new Uint8Array(decoded.buffer) : new Uint8Array(decoded);
  }
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** The class that bytes arrive as. */
export function bytesType(value: ArrayBufferLike | ArrayBufferView): string {
  if (!ArrayBuffer.isView(value)) return 'ArrayBuffer';
  return (value.constructor as Partial<BufferClass>).isBuffer?.(value) ? 'Buffer' : tagOf(value);
}

/** The bytes of a buffer, or of the part that a view shows. */
export function encodeBytes(value: ArrayBufferLike | ArrayBufferView): string {
  if (value.byteLength === 0) return '';
  const [buffer, offset] = ArrayBuffer.isView(value) ? [value.buffer, value.byteOffset] : [value, 0];
  if (NodeBuffer) return NodeBuffer.from(buffer, offset, value.byteLength).toString('base64');
  const bytes: Uint8Array & { toBase64?(): string } = new Uint8Array(buffer, offset, value.byteLength);
  return bytes.toBase64?.() ?? toBase64InPage(bytes);
}

/** Copies bytes into attachments, so that the app may change them while they are on their way. */
export function toAttachments(value: ArrayBufferLike | ArrayBufferView): Uint8Array[] {
  const [buffer, offset] = ArrayBuffer.isView(value) ? [value.buffer, value.byteOffset] : [value, 0];
  const attachments: Uint8Array[] = [];
  for (let from = 0; from < value.byteLength; from += ATTACHMENT_BYTES) {
    const length = Math.min(ATTACHMENT_BYTES, value.byteLength - from);
    attachments.push(new Uint8Array(new Uint8Array(buffer, offset + from, length)));
  }
  return attachments;
}

/** The reverse of `toAttachments`, in a buffer of their own. */
export function fromAttachments(attachments: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(attachments.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const attachment of attachments) {
    bytes.set(attachment, offset);
    offset += attachment.length;
  }
  return bytes;
}

/** Gives bytes their class. A Buffer becomes a Uint8Array where there is no Node. */
export function decodeBytes(type: string, bytes: Uint8Array): object {
  if (type === 'ArrayBuffer') return bytes.buffer;
  // A page may have declared its own global of this name.
  if (type === 'Uint8Array') return bytes;
  if (type === 'Buffer') return NodeBuffer?.from(bytes.buffer) ?? bytes;
  if (!VIEW.test(type)) throw new TypeError(`unknown kind of bytes ${type}`);
  return new (scope[type] as new (buffer: ArrayBufferLike) => object)(bytes.buffer);
}
