import { readFileSync, rmSync } from 'node:fs';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';

/** In base64 this is 5 MB, the most that common models take. */
const MAX_BYTES = 3_750_000;

/** A saved screenshot as an answer. Its file stays if the caller chose the path, or if it is too large to send. */
export function imageAnswer(file: string, chosen: boolean): CallToolResult['content'] {
  const bytes = readFileSync(file);
  const saved = `Saved as ${file}`;
  if (bytes.length > MAX_BYTES) {
    const why = `it has ${bytes.length} bytes, and the limit is ${MAX_BYTES}`;
    return [{ type: 'text', text: `${saved}, but not shown: ${why}. Leave full out, or give a .jpg path.` }];
  }
  if (!chosen) rmSync(file);
  const mimeType = bytes[0] === 0xff ? 'image/jpeg' : 'image/png';
  const image = { type: 'image' as const, data: bytes.toString('base64'), mimeType };
  return chosen ? [image, { type: 'text', text: saved }] : [image];
}
