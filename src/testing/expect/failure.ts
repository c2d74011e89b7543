import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { placeOf, pointAt, type CallSite } from '../../chain/record/site';
import { clip } from '../../protocol/text/preview';

/** A waiting assertion whose time ran out. */
export class AssertionError extends Error {
  override name = 'AssertionError';
}

/** The test's line, if it names the matcher. In code that was compiled with no source map, it would be another line. */
function sourceLine(site: CallSite, matcher: string): string | undefined {
  const [, file = '', number] = /^(.*):(\d+):\d+$/.exec(placeOf(site)) ?? [];
  try {
    const source = readFileSync(file.startsWith('file:') ? fileURLToPath(file) : file, 'utf8');
    const line = source.split('\n')[Number(number) - 1];
    return line?.includes(matcher) ? `> ${number} | ${clip(line.trim(), 200)}` : undefined;
  } catch {
    // Code from `eval` or a REPL has no file.
    return undefined;
  }
}

/** Adds the test's own message and its source line to an error, and starts its stack there. */
export function locate(error: unknown, site: CallSite, matcher: string, message?: string): unknown {
  if (!(error instanceof Error)) return error;
  const text = [message, error.message, sourceLine(site, matcher)].filter(Boolean).join('\n\n');
  // The message of a DOMException is a getter.
  Object.defineProperty(error, 'message', { value: text, configurable: true, writable: true });
  return pointAt(error, site);
}
