import { isNative } from './quote';
import { Summary } from './summary';

/** How an object travels. An `opaque` one travels as its summary. */
export type Shape =
  | 'array'
  | 'list'
  | 'plain'
  | 'instance'
  | 'json'
  | 'map'
  | 'set'
  | 'date'
  | 'regexp'
  | 'url'
  | 'error'
  | 'bytes'
  | 'opaque';

type Fields = Record<PropertyKey, unknown>;

const { getPrototypeOf, hasOwn, prototype: objectPrototype } = Object;
const { isArray } = Array;

// Tags, not `instanceof`: a value may come from another frame, or the page may have replaced the class.
const BY_TAG = new Map<string, Shape>([
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['URL', 'url'],
  ['Error', 'error'],
  ['DOMException', 'error'],
  ['ArrayBuffer', 'bytes'],
  ['SharedArrayBuffer', 'bytes'],
  ['Arguments', 'list'],
  ['NamedNodeMap', 'list'],
  ['process', 'opaque'],
]);

/** The name in `[object Name]`. */
export function tagOf(value: unknown): string {
  return objectPrototype.toString.call(value).slice(8, -1);
}

const isWindow = (value: Fields): boolean => value === globalThis || value.window === value;
const isNode = (value: Fields): boolean => typeof value.nodeType === 'number' && tagOf(value) !== 'Object';
// A fiber links to every component, element and piece of state in its app.
const isFiber = (value: Fields): boolean =>
  'memoizedProps' in value && 'stateNode' in value && 'return' in value;

/** Whether an object's class is, or extends, one of the engine's or the host's. */
export function hasNativeClass(value: object): boolean {
  for (let link: unknown = getPrototypeOf(value); link && getPrototypeOf(link); link = getPrototypeOf(link)) {
    const { constructor } = link as Fields;
    // An app's class that extends EventTarget still has data of its own.
    if (hasOwn(link, 'constructor') && isNative(constructor)) {
      return (constructor as () => void).name !== 'EventTarget' || link === getPrototypeOf(value);
    }
  }
  return false;
}

function classifyInstance(value: Fields): Shape {
  if (ArrayBuffer.isView(value)) return 'bytes';
  if (value instanceof Summary || isWindow(value) || isNode(value)) return 'opaque';
  const tag = tagOf(value);
  const known = BY_TAG.get(tag);
  if (known) return known;
  if (value instanceof Error) return 'error';
  if (
    typeof value.length === 'number' &&
    (typeof value.jquery === 'string' || /(List|Collection)$/.test(tag))
  ) {
    return 'list';
  }
  if (typeof value.toJSON === 'function' && value.toJSON !== (objectPrototype as Fields).toJSON)
    return 'json';
  if (isFiber(value) || hasNativeClass(value)) return 'opaque';
  return tag !== 'Object' && Object.keys(value).length === 0 ? 'opaque' : 'instance';
}

/** Decides how an object travels, from the object and its prototypes alone. */
export function classify(object: object): Shape {
  const value = object as Fields;
  try {
    if (isArray(value)) return 'array';
    const prototype: unknown = getPrototypeOf(value);
    // A window of another origin has no prototype.
    if (prototype === null && isWindow(value)) return 'opaque';
    const plain = prototype === objectPrototype || prototype === null || getPrototypeOf(prototype) === null;
    if (!plain || value[Symbol.toStringTag] !== undefined) return classifyInstance(value);
    if (typeof value.toJSON === 'function' && hasOwn(value, 'toJSON')) return 'json';
    return value.memoizedProps !== undefined && isFiber(value) ? 'opaque' : 'plain';
  } catch {
    return 'opaque';
  }
}

const SHOWN_ATTRIBUTES = ['id', 'class', 'name', 'type', 'role', 'href', 'data-testid'];
const cut = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);

function describeNode(node: Fields): string {
  if (node.nodeType !== 1) {
    return `${node.nodeName as string}${typeof node.data === 'string' ? ` "${cut(node.data)}"` : ''}`;
  }
  const element = node as unknown as { localName: string; getAttribute(name: string): string | null };
  const attributes = SHOWN_ATTRIBUTES.map((name) => {
    const text = element.getAttribute(name);
    return text ? ` ${name}="${cut(text)}"` : '';
  });
  return `<${element.localName}${attributes.join('')}>`;
}

/** Describes what cannot travel, without looking inside it. */
export function summarize(value: unknown): Summary {
  try {
    if (value instanceof Summary) return value;
    if (typeof value === 'symbol') return new Summary('symbol', value.toString());
    if (typeof value === 'function')
      return new Summary('function', `function ${value.name || '(anonymous)'}`);
    const object = value as Fields;
    if (isWindow(object)) return new Summary('window', object.window === object ? 'Window' : 'global');
    if (isNode(object)) return new Summary('node', describeNode(object));
    const tag = tagOf(value);
    const name = tag === 'Object' ? (object.constructor as { name?: unknown } | undefined)?.name : tag;
    const kind = tag !== 'Object' || hasNativeClass(object) ? 'native' : 'object';
    return new Summary(kind, typeof name === 'string' && name ? name : 'Object');
  } catch {
    return new Summary('object', 'an object that cannot be read');
  }
}
