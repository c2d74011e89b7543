import { invalidArgument } from '../errors';
import { MAX_DEPTH, MAX_MESSAGE_BYTES, MAX_OBJECTS, tooDeep, tooLarge, tooManyObjects } from '../limits';
import { bytesType, encodeBytes, toAttachments } from './bytes';
import { classify, summarize, type Shape } from './classify';
import { entriesOf, isReserved, read } from './entries';
import { checkedEntries, checkedList, checkedMembers } from './long-lists';
import { Output } from './output';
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
/** How many keys are remembered with their quotes. A table of records repeats few; a dictionary repeats none. */
const MAX_LABELS = 10_000;
const { keys: keysOf, getPrototypeOf } = Object;

/** Writes JSON text directly: a page may have replaced `JSON`, or given every array a `toJSON`. */
class Encoder {
  readonly #output = new Output();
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

  encode(value: unknown, depth: number): string {
    this.#value(value, depth);
    return this.#output.all();
  }

  #value(value: unknown, depth: number): void {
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

  #leaf(text: string): void {
    this.#spend(text.length);
    this.#output.write(text);
  }

  #string(text: string): void {
    this.#spend(text.length);
    if (text.length <= PIECE_LENGTH) return this.#output.write(this.#quoted(text));
    // Escaping can make a text six times as long, so a long one is counted as it grows.
    const escaped = piecesOf(text).reduce((all, piece) => all + this.#quoted(piece).slice(1, -1), '');
    this.#output.write(`"${escaped}"`);
  }

  #quoted(text: string): string {
    const quoted = quote(text);
    this.#spend(quoted.length - text.length);
    return quoted;
  }

  #summary(value: unknown): void {
    const { kind, description } = summarize(value);
    if (!this.linker)
      return this.#leaf(`{"$":"summary","kind":${quote(kind)},"description":${quote(description)}}`);
    throw invalidArgument(
      `${description} cannot be sent to the app. To pass one of the app's own objects, pass its chain without await, or pin it with _keep()`,
    );
  }

  #object(original: object, depth: number): void {
    const link = this.linker?.(original);
    if (link !== undefined) return this.#output.write(`{"$":"link","index":${link}}`);
    const index = this.#seen.get(original);
    if (index !== undefined) return this.#leaf(`{"$":"ref","index":${index}}`);
    if (depth > MAX_DEPTH) throw tooDeep();
    const value = this.substitute?.(original) ?? original;
    let shape = typeof value === 'function' ? 'opaque' : classify(value);
    if (shape === 'json') {
      const json = (value as { toJSON(): unknown }).toJSON();
      if (json !== value) return this.#value(json, depth);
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

  #special(value: object, shape: Shape, depth: number): void {
    switch (shape) {
      case 'instance':
        this.#instanceLevel++;
        this.#record(value, depth);
        this.#instanceLevel--;
        return;
      case 'map':
        return this.#lastField(
          '{"$":"map","entries":',
          checkedEntries(value as Map<unknown, unknown>),
          depth,
        );
      case 'set':
        return this.#lastField('{"$":"set","items":', checkedMembers(value as Set<unknown>), depth);
      case 'error':
        return this.#error(value as Error, depth);
      case 'bytes':
        return this.#output.write(this.#bytes(value as ArrayBuffer));
      default:
        return this.#leaf(encodeRich(localCopy(value, shape)));
    }
  }

  #bytes(bytes: ArrayBuffer): string {
    this.#spend((bytes.byteLength / 3) * 4);
    const type = bytesType(bytes);
    if (!this.attachments || bytes.byteLength < ATTACH_FROM)
      return `{"$":"bytes","type":"${type}","base64":"${encodeBytes(bytes)}"}`;
    const from = this.attachments.length;
    return `{"$":"attached","type":"${type}","from":${from},"to":${this.attachments.push(...toAttachments(bytes))}}`;
  }

  #array(list: unknown[], depth: number): void {
    const { length } = list;
    this.#items(checkedList(list, length), length, depth);
  }

  #items(items: unknown[], length: number, depth: number): void {
    const output = this.#output;
    this.#spend(length + 1);
    if (!(length > 0)) return output.write('[]');
    for (let index = 0; index < length; index++) {
      output.write(index === 0 ? '[' : ',');
      const item = items[index];
      if (item === undefined && !(index in items)) this.#leaf('{"$":"hole"}');
      else this.#value(item, depth);
    }
    output.write(']');
  }

  /** Writes `start`, then the items, and closes the tagged object. */
  #lastField(start: string, items: unknown[], depth: number): void {
    this.#output.write(start);
    this.#items(items, items.length, depth);
    this.#output.write('}');
  }

  #record(record: object, depth: number): void {
    const keys = keysOf(record);
    const bare = getPrototypeOf(record) === null;
    if (bare || keys.some(isReserved))
      return this.#lastField(`{"$":"object","bare":${bare},"entries":`, entriesOf(record, keys), depth);
    const output = this.#output;
    if (keys.length === 0) return output.write('{}');
    let before = '{';
    for (const key of keys) {
      let label = this.#labels.get(key);
      if (label === undefined) {
        label = `${quote(key)}:`;
        if (this.#labels.size < MAX_LABELS) this.#labels.set(key, label);
      }
      this.#spend(1);
      output.write(before);
      this.#leaf(label);
      this.#value(read(record, key), depth);
      before = ',';
    }
    output.write('}');
  }

  #error(error: Error, depth: number): void {
    const keys = keysOf(error);
    const hidden = ['cause', 'errors', 'code'].filter((key) => key in error && !keys.includes(key));
    const { stack, name, message } = error as unknown as Fields;
    this.#output.write('{"$":"error","name":');
    this.#string(String(name));
    this.#output.write(',"message":');
    this.#string(String(message));
    this.#output.write(',"stack":');
    if (typeof stack === 'string') this.#string(stack);
    else this.#output.write('null');
    this.#output.write(',"hidden":');
    this.#array(entriesOf(error, hidden), depth);
    this.#lastField(',"entries":', entriesOf(error, keys), depth);
  }
}

/** A value as JSON text in the wire's form. What cannot travel becomes a summary. */
export function encode(value: unknown, limit = MAX_MESSAGE_BYTES, substitute?: Substitute): string {
  return new Encoder(limit, undefined, substitute).encode(value, 0);
}

/** Like `encode`, but large bytes are added to `attachments` and left out of the text. */
export function encodeAttaching(value: unknown, attachments: Uint8Array[] | undefined): string {
  return new Encoder(MAX_MESSAGE_BYTES, undefined, undefined, attachments).encode(value, 0);
}

/** A step's arguments as JSON text. What cannot travel, and is no link, is an error. */
export function encodeArguments(args: unknown[], linker: Linker): string {
  return new Encoder(MAX_MESSAGE_BYTES, linker).encode(args, -1);
}

/** What was thrown, or a summary of it when it is past a limit. */
export function encodeThrown(thrown: unknown): string {
  try {
    return encode(thrown);
  } catch {
    return encode(summarize(thrown));
  }
}
