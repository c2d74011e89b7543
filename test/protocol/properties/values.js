const assert = require('node:assert/strict');
const fc = require('fast-check');

/** Keys that mean something to JavaScript or to the wire format. */
const LOADED_KEYS = [
  '$',
  '__proto__',
  'constructor',
  'prototype',
  'toJSON',
  'toString',
  'length',
  'index',
  '',
];

const codeUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ unit: codeUnit }));
const key = fc.oneof(fc.constantFrom(...LOADED_KEYS), text);
const bytes = fc.oneof(
  fc.uint8Array().map((array) => array.buffer),
  fc.uint8Array().map((array) => new DataView(array.buffer)),
  fc.int16Array().map((array) => array.subarray(1)),
  fc.uint8Array(),
  fc.uint8ClampedArray(),
  fc.uint32Array(),
  fc.float64Array(),
  fc.bigInt64Array(),
);
const leaf = fc.oneof(
  fc.constantFrom(undefined, null, true, false, NaN, -0, Infinity, -Infinity),
  fc.double(),
  fc.bigInt(),
  text,
  fc.date(),
  fc
    .tuple(fc.constantFrom('', 'a/b', '[/"]\\d+', '\n', 'é$'), fc.subarray([...'gimsuy']))
    .map(([source, flags]) => new RegExp(source, flags.join(''))),
  fc.nat().map((number) => new URL(`http://localhost/é ${number}?q="#top`)),
  bytes,
);

const { tree } = fc.letrec((tie) => {
  const child = tie('tree');
  const few = { maxLength: 4 };
  return {
    tree: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(child, few),
      fc.sparseArray(child, few),
      fc.dictionary(key, child, { maxKeys: 4 }),
      fc.array(fc.tuple(child, child), few).map((entries) => new Map(entries)),
      fc.array(child, few).map((items) => new Set(items)),
      fc
        .tuple(fc.constantFrom(Error, TypeError, RangeError), text, child, child)
        .map(([Class, message, cause, detail]) => Object.assign(new Class(message, { cause }), { detail })),
    ),
  };
});

/** Trees, and graphs with shared references and cycles. */
const anyValue = fc.oneof(
  tree,
  fc
    .tuple(fc.array(tree, { minLength: 1, maxLength: 4 }), fc.array(fc.nat(), { maxLength: 4 }))
    .map(([trees, picks]) => {
      const graph = [...trees];
      for (const pick of picks) graph.push(new Map([[graph[pick % graph.length], graph]]));
      return graph;
    }),
);

/** A value's classes, contents, order and sharing, as plain data. Node's deep equality overlooks the last two. */
function outline(value, seen = new Map()) {
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return { seen: seen.get(value) };
  seen.set(value, seen.size);
  const type = Object.getPrototypeOf(value)?.constructor.name;
  if (value instanceof ArrayBuffer) return [type, Buffer.from(value).toString('hex')];
  if (ArrayBuffer.isView(value))
    return [type, Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('hex')];
  if (value instanceof Date) return [type, value.getTime()];
  if (value instanceof RegExp || value instanceof URL) return [type, String(value)];
  const names = Object.getOwnPropertyNames(value);
  if (value instanceof Error) names.sort();
  const parts =
    value instanceof Map || value instanceof Set
      ? [...value.entries()]
      : names.map((name) => [name, value[name]]);
  return [type, parts.flat().map((part) => outline(part, seen))];
}

/** Throws unless `copy` is a faithful copy of `original`. */
const assertSame = (copy, original) => assert.deepEqual(outline(copy), outline(original));

module.exports = { anyValue, assertSame, LOADED_KEYS };
