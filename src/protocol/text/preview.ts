import { classify, summarize } from '../codec/classify';

const MAX_ITEMS = 6;
const MAX_LEVELS = 3;

/** Puts text on one line, and cuts it to `length` characters. */
export function clip(text: string, length: number): string {
  const line = text.slice(0, length * 4).replace(/\s+/g, ' ');
  return line.length > length || text.length > length * 4 ? `${line.slice(0, length)}…` : line;
}

function previewText(text: string): string {
  const escaped = text.slice(0, 120).replace(/['\\]/g, '\\$&').replace(/\n/g, '\\n').replace(/\r/g, '\\r');
  return `'${escaped}${text.length > 120 ? '…' : ''}'`;
}

function items<T>(source: Iterable<T>, show: (item: T) => string): string {
  const shown: string[] = [];
  for (const item of source) {
    if (shown.length === MAX_ITEMS) return `${shown.join(', ')}, …`;
    shown.push(show(item));
  }
  return shown.join(', ');
}

function previewObject(value: object, inner: (value: unknown) => string): string {
  const shape = classify(value);
  if (shape === 'array' || shape === 'list') {
    return `[${items(Array.prototype.slice.call(value, 0, MAX_ITEMS + 1), inner)}]`;
  }
  if (shape === 'map') return `new Map([${items(value as Map<unknown, unknown>, inner)}])`;
  if (shape === 'set') return `new Set([${items(value as Set<unknown>, inner)}])`;
  if (shape === 'date') return `new Date(${(value as Date).getTime()})`;
  if (shape === 'regexp' || shape === 'url' || shape === 'error')
    return clip((value as Error).toString(), 120);
  if (shape === 'bytes') return `<${(value as ArrayBuffer).byteLength} bytes>`;
  if (shape === 'opaque') return summarize(value).description;
  const record = value as Record<string, unknown>;
  const field = (key: string): string =>
    `${/^[\w$]+$/.test(key) ? key : previewText(key)}: ${inner(record[key])}`;
  const text = items(Object.keys(value), field);
  return text ? `{ ${text} }` : '{}';
}

/** A value as short source-like text, for messages. `special` may print a value its own way. Never throws. */
export function preview(value: unknown, special?: (value: unknown) => string | undefined, level = 0): string {
  try {
    const own = special?.(value);
    if (own !== undefined) return own;
    if (typeof value === 'string') return previewText(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'function') return clip(Function.prototype.toString.call(value), 60);
    if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
    return level >= MAX_LEVELS ? '…' : previewObject(value, (item) => preview(item, special, level + 1));
  } catch {
    return '…';
  }
}
