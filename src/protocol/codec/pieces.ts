/**
 * The most characters in one DevTools message. Chromium drops a connection, or the process, over a message of
 * about 100 MB, and escaping can make a character several bytes.
 */
export const PIECE_LENGTH = 4 * 1024 * 1024;

/** Cuts a text into pieces, at least one. A surrogate pair stays whole, since half of one would not survive UTF-8. */
export function piecesOf(text: string, length = PIECE_LENGTH): string[] {
  const pieces: string[] = [];
  let from = 0;
  while (text.length - from > length) {
    const last = from + length - 1;
    const end = (text.charCodeAt(last) & 0xfc00) === 0xd800 ? last : last + 1;
    pieces.push(text.slice(from, end));
    from = end;
  }
  pieces.push(text.slice(from));
  return pieces;
}
