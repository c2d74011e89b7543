import { readFileSync } from 'node:fs';

/** `sound` is false unless it was UTF-8, or UTF-16 with its byte-order mark. */
interface Text {
  text: string;
  sound: boolean;
  /** What it was read as. */
  encoding: string;
}

/** The text of bytes in UTF-8, UTF-16 or else Windows-1252. */
export function decodeText(bytes: Buffer): Text {
  const mark = bytes.toString('hex', 0, 2);
  const marked = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : undefined;
  // In UTF-16 with no mark, each ASCII character has a NUL after it or before it.
  const nul = bytes.subarray(0, 4).indexOf(0);
  const guessed = marked || nul < 0 ? undefined : nul % 2 ? 'utf-16le' : 'utf-16be';
  const encoding = marked ?? guessed ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return { text, sound: !guessed && !text.slice(0, 4).includes('\0'), encoding: encoding.toUpperCase() };
  } catch {
    // Unless it streams, some versions of Node read Windows-1252 as Latin-1, which has no euro sign.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    return { text, sound: false, encoding: 'Windows-1252' };
  }
}

/** A file's text, as `decodeText` reads it. */
export function readText(file: string): Text {
  return decodeText(readFileSync(file));
}
