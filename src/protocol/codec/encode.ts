import { invalidArgument } from '../errors';
import { MAX_DEPTH, MAX_MESSAGE_BYTES, MAX_OBJECTS, tooDeep, tooLarge, tooManyObjects } from '../limits';
import { bytesType, encodeBytes, toAttachments } from './bytes';
import { classify, summarize, type Shape } from './classify';
import { PIECE_LENGTH, piecesOf } from './pieces';
import { quote } from './quote';
import { encodeRich, localCopy, UNDEFINED } from './rich';

/** For arguments: the index of the link that stands for a value, if one does. */
export type Linker = (value: object) => number | undefined;

/** Gives what is written in an object's place, such as a copy that has no getters. */
export type Substitute = (value: object) => object;

type Fields = Record<string, unknown>;

// Class instances that point at one another can reach a whole app. Those within a few levels of instances
// always travel; deeper ones do until the allowance is spent, and then arrive as summaries.
const FREE_INSTANCE_LEVELS = 3;
const DEEP_INSTANCE_ALLOWANCE = 500;
/** Fewer bytes than this are quicker as base64 than as a message of their own. */
const ATTACH_FROM = 64 * 1024;
const { keys: keysOf, getPrototypeOf } = Object;

function read(holder: object, key: string): unknown {
  try {
    return (holder as Fields)[key];
  } catch {
    return summarize(undefined);
  }
}

/** Refuses a list that alone passes the limit on objects. Counting takes a fraction of the time and memory of encoding. */
function checkObjectCount(items: unknown[]): void {
  const distinct = new Set<object>();
  for (let index = 0; distinct.size + items.length - index > MAX_OBJECTS; index++) {
    if (distinct.size > MAX_OBJECTS) throw tooManyObjects();
    const item = items[index];
    if (typeof item !== 'object' || item === null) continue;
    const shape = classify(item);
    if (shape === 'plain' || shape === 'array') distinct.add(item);
  }
}

/** Writes JSON text directly: a page may have replaced `JSON`, or given every array a `toJSON`. */
class Encoder {
  readonly #seen = new Map<object, number>();
  readonly #labels = new Map<string, string>();
  #objects = 0;
  #size = 0;
  #instanceLevel = 0;
  #deepInstances = 0;

  constructor(
    private readonly limit: number,
    private readonly linker?: Linker,
    private readonly substitute?: Substitute,
    private readonly attachments?: Uint8Array[],
  ) {}

  value(value: unknown, depth: number): string {
    switch (typeof value) {
      case 'string':
        return this.#string(value);
      case 'number':
        return this.#leaf(
          value - value === 0 && (value !== 0 || 1 / value > 0) ? `${value}` : encodeRich(value),
        );
      case 'boolean':
        return this.#leaf(value ? 'true' : 'false');
      case 'undefined':
        return this.#leaf(UNDEFINED);
      case 'bigint':
        return this.#leaf(encodeRich(value));
      case 'symbol':
        return this.#summary(value);
      default:
        return value === null ? this.#leaf('null') : this.#object(value as object, depth + 1);
    }
  }

  /** Counts the least that the text will take, so that a huge value is refused before it is built. */
  #spend(size: number): void {
    if ((this.#size += size) > this.limit) throw tooLarge();
  }

  #leaf(text: string): string {
    this.#spend(text.length);
    return text;
  }

  #string(text: string): string {
    this.#spend(text.length);
    if (text.length <= PIECE_LENGTH) return this.#quoted(text);
    // Escaping can make a text six times as long, so a long one is counted as it grows.
    return `"${piecesOf(text).reduce((all, piece) => all + this.#quoted(piece).slice(1, -1), '')}"`;
  }

  #quoted(text: string): string {
    const quoted = quote(text);
    this.#spend(quoted.length - text.length);
    return quoted;
  }

  #summary(value: unknown): string {
    const { kind, description } = summarize(value);
    if (!this.linker)
      return this.#leaf(`{"$":"summary","kind":${quote(kind)},"description":${quote(description)}}`);
    throw invalidArgument(
      `${description} cannot be sent to the app. To pass one of the app's own objects, pass its chain without await, or pin it with _keep()`,
    );
  }

  #object(original: object, depth: number): string {
    const link = this.linker?.(original);
    if (link !== undefined) return `{"$":"link","index":${link}}`;
    const index = this.#seen.get(original);
    if (index !== undefined) return this.#leaf(`{"$":"ref","index":${index}}`);
    if (depth > MAX_DEPTH) throw tooDeep();
    const value = this.substitute?.(original) ?? original;
    let shape = typeof value === 'function' ? 'opaque' : classify(value);
    if (shape === 'json') {
      const json = (value as { toJSON(): unknown }).toJSON();
      if (json !== value) return this.value(json, depth);
      shape = 'instance';
    }
    if (shape === 'instance' && !this.linker && this.#instanceLevel >= FREE_INSTANCE_LEVELS) {
      if (++this.#deepInstances > DEEP_INSTANCE_ALLOWANCE) shape = 'opaque';
    }
    if (shape === 'opaque') return this.#summary(value);
    if (this.#objects === MAX_OBJECTS) throw tooManyObjects();
    this.#seen.set(original, this.#objects++);
    if (shape === 'plain') return this.#record(value, depth);
    if (shape === 'array' || shape === 'list') return this.#array(value as unknown[], depth);
    return this.#special(value, shape, depth);
  }

  #special(value: object, shape: Shape, depth: number): string {
    switch (shape) {
      case 'instance': {
        this.#instanceLevel++;
        const text = this.#record(value, depth);
        this.#instanceLevel--;
        return text;
      }
      case 'map':
        return `{"$":"map","entries":${this.#array([...(value as Map<unknown, unknown>)].flat(), depth)}}`;
      case 'set':
        return `{"$":"set","items":${this.#array([...(value as Set<unknown>)], depth)}}`;
      case 'error':
        return this.#error(value as Error, depth);
      case 'bytes': {
        const bytes = value as ArrayBuffer;
        this.#spend((bytes.byteLength / 3) * 4);
        const type = bytesType(bytes);
        if (!this.attachments || bytes.byteLength < ATTACH_FROM)
          return `{"$":"bytes","type":"${type}","base64":"${encodeBytes(bytes)}"}`;
        const from = this.attachments.length;
        return `{"$":"attached","type":"${type}","from":${from},"to":${this.attachments.push(...toAttachments(bytes))}}`;
      }
      default:
        return this.#leaf(encodeRich(localCopy(value, shape)));
    }
  }

  #array(items: unknown[], depth: number): string {
    const { length } = items;
    this.#spend(length + 1);
    if (length > MAX_OBJECTS) checkObjectCount(items);
    // Joined in runs: one flat string takes far less memory than a long tree of concatenations.
    const runs: string[] = [];
    let run: string[] = [];
    for (let index = 0; index < length; index++) {
      const item = items[index];
      const text =
        item === undefined && !(index in items) ? this.#leaf('{"$":"hole"}') : this.value(item, depth);
      if (run.push(text) === 1024 && index + 1 < length) {
        runs.push(run.join(','));
        run = [];
      }
    }
    runs.push(run.length === 1 ? (run[0] as string) : run.join(','));
    return `[${runs.length === 1 ? runs[0] : runs.join(',')}]`;
  }

  #record(record: object, depth: number): string {
    const keys = keysOf(record);
    const bare = getPrototypeOf(record) === null;
    if (bare || keys.includes('$') || keys.includes('__proto__') || keys.includes('toJSON')) {
      return `{"$":"object","bare":${bare},"entries":${this.#entries(record, keys, depth)}}`;
    }
    let text = '';
    for (const key of keys) {
      let label = this.#labels.get(key);
      if (label === undefined) this.#labels.set(key, (label = `${quote(key)}:`));
      this.#spend(label.length + 1);
      text += (text ? ',' : '') + label + this.value(read(record, key), depth);
    }
    return `{${text}}`;
  }

  #entries(holder: object, keys: string[], depth: number): string {
    return this.#array(
      keys.flatMap((key) => [key, read(holder, key)]),
      depth,
    );
  }

  #error(error: Error, depth: number): string {
    const keys = keysOf(error);
    const hidden = ['cause', 'errors', 'code'].filter((key) => key in error && !keys.includes(key));
    const text = (value: unknown): string => this.value(String(value), depth);
    const stack = typeof error.stack === 'string' ? text(error.stack) : null;
    return (
      `{"$":"error","name":${text(error.name)},"message":${text(error.message)},"stack":${stack},` +
      `"hidden":${this.#entries(error, hidden, depth)},"entries":${this.#entries(error, keys, depth)}}`
    );
  }
}

/** A value as JSON text in the wire's form. What cannot travel becomes a summary. */
export function encode(value: unknown, limit = MAX_MESSAGE_BYTES, substitute?: Substitute): string {
  return new Encoder(limit, undefined, substitute).value(value, 0);
}

/** Like `encode`, but large bytes are added to `attachments` and left out of the text. */
export function encodeAttaching(value: unknown, attachments: Uint8Array[] | undefined): string {
  return new Encoder(MAX_MESSAGE_BYTES, undefined, undefined, attachments).value(value, 0);
}

/** A step's arguments as JSON text. What cannot travel, and is no link, is an error. */
export function encodeArguments(args: unknown[], linker: Linker): string {
  return new Encoder(MAX_MESSAGE_BYTES, linker).value(args, -1);
}

/** What was thrown, or a summary of it when it is past a limit. */
export function encodeThrown(thrown: unknown): string {
  try {
    return encode(thrown);
  } catch {
    return encode(summarize(thrown));
  }
}
