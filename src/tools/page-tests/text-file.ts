import { readFileSync } from 'node:fs';

/** A file's text: UTF-16 if it has that byte-order mark, else UTF-8. `sound` is false if it is neither. */
export function readText(file: string): { text: string; sound: boolean } {
  const bytes = readFileSync(file);
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    // UTF-16 with no mark reads as UTF-8 that is full of NULs.
    return { text, sound: !/\0.\0|.\0.\0/s.test(text.slice(0, 4)) };
  } catch {
    return { text: new TextDecoder('windows-1252').decode(bytes), sound: false };
  }
}
