import { invalidArgument, messageOf, PenningError } from '../errors';
import { MAX_DEPTH, tooDeep } from '../limits';
import type { Encoded, Tagged } from '../messages';
import { decodeBytes, fromAttachments, fromBase64 } from './bytes';
import { decodeRich } from './rich';
import { Summary } from './summary';

type Fields = Record<string, unknown>;

const { keys: keysOf, defineProperty } = Object;
const { isArray } = Array;
const ERROR_CLASSES = new Map<string, ErrorConstructor>(
  Object.entries({ EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError }),
);

/** Defines, never assigns, so that no key can reach a setter such as `__proto__`. */
export function define(holder: object, key: string, value: unknown, enumerable = true): void {
  defineProperty(holder, key, { value, enumerable, writable: true, configurable: true });
}

function text(value: unknown): string {
  if (typeof value !== 'string') throw new TypeError('expected a string');
  return value;
}

function list(value: unknown): unknown[] {
  if (!isArray(value)) throw new TypeError('expected an array');
  return value;
}

function entry(items: unknown[], index: unknown): unknown {
  if (typeof index !== 'number' || !(index in items)) throw new TypeError('a reference points at nothing');
  return items[index];
}

/** Builds fresh objects, so the result belongs to this realm and shares nothing with the message. */
class Decoder {
  readonly #objects: unknown[] = [];

  constructor(
    private readonly links: unknown[],
    private readonly attachments: Uint8Array[],
  ) {}

  value(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (isArray(value)) return this.#array(value, this.#deeper(depth));
    if ((value as Fields).$ !== undefined) return this.#tagged(value as Tagged, depth);
    const inner = this.#deeper(depth);
    const record = this.#begin<Fields>({});
    for (const key of keysOf(value)) {
      const item = this.value((value as Fields)[key], inner);
      if (key in record) define(record, key, item);
      else record[key] = item;
    }
    return record;
  }

  #deeper(depth: number): number {
    if (depth >= MAX_DEPTH) throw tooDeep();
    return depth + 1;
  }

  #begin<T>(object: T): T {
    this.#objects.push(object);
    return object;
  }

  #array(items: unknown[], depth: number): unknown[] {
    const array = this.#begin<unknown[]>([]);
    for (const item of items) {
      if ((item as Fields | null)?.$ === 'hole') array.length++;
      else array.push(this.value(item, depth));
    }
    return array;
  }

  #pairs(entries: unknown, depth: number, add: (key: unknown, value: unknown) => void): void {
    const items = list(entries);
    const inner = this.#deeper(depth);
    for (let index = 0; index < items.length; index += 2) {
      add(this.value(items[index], inner), this.value(items[index + 1], inner));
    }
  }

  #tagged(tagged: Tagged, depth: number): unknown {
    switch (tagged.$) {
      case 'rich': {
        const value = decodeRich(tagged.type, tagged.json);
        return typeof value === 'object' ? this.#begin(value) : value;
      }
      case 'object': {
        const record = this.#begin(tagged.bare ? (Object.create(null) as object) : {});
        this.#pairs(tagged.entries, depth, (key, value) => define(record, text(key), value));
        return record;
      }
      case 'map': {
        const map = this.#begin(new Map<unknown, unknown>());
        this.#pairs(tagged.entries, depth, (key, value) => map.set(key, value));
        return map;
      }
      case 'set': {
        const set = this.#begin(new Set<unknown>());
        const inner = this.#deeper(depth);
        for (const item of list(tagged.items)) set.add(this.value(item, inner));
        return set;
      }
      case 'error':
        return this.#error(tagged, depth);
      case 'bytes':
        return this.#begin(decodeBytes(text(tagged.type), fromBase64(text(tagged.base64))));
      case 'attached': {
        for (const index of [tagged.from, tagged.to - 1]) entry(this.attachments, index);
        const bytes = fromAttachments(this.attachments.slice(tagged.from, tagged.to));
        return this.#begin(decodeBytes(text(tagged.type), bytes));
      }
      case 'summary':
        return new Summary(text(tagged.kind), text(tagged.description));
      case 'ref':
        return entry(this.#objects, tagged.index);
      case 'link':
        return entry(this.links, tagged.index);
      default:
        throw new TypeError('unknown "$" tag');
    }
  }

  #error(tagged: Extract<Tagged, { $: 'error' }>, depth: number): Error {
    const name = text(tagged.name);
    const message = text(tagged.message);
    const error = this.#begin(
      name === 'AggregateError'
        ? new AggregateError([], message)
        : new (ERROR_CLASSES.get(name) ?? Error)(message),
    );
    if (error.name !== name) define(error, 'name', name, false);
    define(error, 'stack', tagged.stack === null ? undefined : text(tagged.stack), false);
    this.#pairs(tagged.hidden, depth, (key, value) => define(error, text(key), value, false));
    this.#pairs(tagged.entries, depth, (key, value) => define(error, text(key), value));
    return error;
  }
}

function decodeFrom(
  depth: number,
  encoded: unknown,
  links: unknown[],
  attachments: Uint8Array[] = [],
): unknown {
  try {
    return new Decoder(links, attachments).value(encoded, depth);
  } catch (error) {
    if (error instanceof PenningError) throw error;
    throw invalidArgument(`malformed value: ${messageOf(error)}`);
  }
}

/** Rebuilds a value from its parsed wire form. */
export function decode(encoded: Encoded | undefined, attachments?: Uint8Array[]): unknown {
  return typeof encoded === 'object' ? decodeFrom(0, encoded, [], attachments) : encoded;
}

/** Rebuilds a step's arguments. `links` holds what the step's links came to. */
export function decodeArguments(encoded: Encoded | undefined, links: unknown[] = []): unknown[] {
  return encoded === undefined ? [] : (decodeFrom(-1, encoded, links) as unknown[]);
}
