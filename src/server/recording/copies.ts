import { decode } from '../../protocol/codec/decode';
import { encode } from '../../protocol/codec/encode';
import { Summary } from '../../protocol/codec/summary';
import type { Encoded } from '../../protocol/messages';
import { clip, preview } from '../../protocol/text/preview';
import { inertCopy } from './inert-copy';

/** The most characters kept of one argument. */
const MAX_ARGUMENT = 1_000_000;
const { parse } = JSON;

/** Arguments as they were at one moment. The app may change the originals, and must be free to drop them. */
export class Copies {
  readonly #texts: string[];

  /** Runs no getter or `toJSON` of the app's. Arguments that IPC has `cloned` have none, and need no such care. */
  constructor(args: unknown[], cloned = false) {
    this.#texts = args.map((arg) => {
      try {
        return encode(arg, MAX_ARGUMENT, cloned ? undefined : inertCopy);
      } catch {
        const start = cloned || typeof arg === 'string' ? clip(preview(arg), 200) : 'an object';
        return encode(new Summary('object', `too large to record: ${start}`));
      }
    });
  }

  /** Their size, for a record that is bounded. */
  get size(): number {
    return this.#texts.reduce((sum, text) => sum + text.length, 0);
  }

  values(): unknown[] {
    return this.#texts.map((text) => decode(parse(text) as Encoded));
  }
}
