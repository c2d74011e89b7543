require('tsx/cjs');
const assert = require('node:assert/strict');
const fc = require('fast-check');
const test = require('tape');
const { decode } = require('../../../src/protocol/codec/decode.ts');
const { encode } = require('../../../src/protocol/codec/encode.ts');
const { holds } = require('./check');
const { describeBuiltIns, nearValue } = require('./damaged');
const { anyValue, assertSame } = require('./values');

test('Any value survives the codec and UTF-8', (t) =>
  holds(
    t,
    2000,
    fc.oneof({ arbitrary: anyValue, weight: 20 }, fc.uint8Array().map(Buffer.from)),
    async (value) => {
      assertSame(decode(JSON.parse(Buffer.from(encode(value)).toString())), value);
    },
  ));

/** Throws if an object in `value` inherits from data, as it would after an assignment to `__proto__`. */
function assertClassPrototypes(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  const prototype = Object.getPrototypeOf(value);
  assert.ok(prototype === null || prototype.constructor?.prototype === prototype);
  const members = value instanceof Map || value instanceof Set ? [...value.entries()].flat() : [];
  for (const part of [...members, ...Object.values(value)]) assertClassPrototypes(part, seen);
}

test('Any JSON is decoded or refused as invalid_argument, and changes no prototype', async (t) => {
  const before = describeBuiltIns();
  await holds(t, 2000, nearValue, async (json) => {
    let value;
    try {
      value = decode(JSON.parse(JSON.stringify(json)));
    } catch (error) {
      assert.equal(error.code, 'invalid_argument');
    }
    assertClassPrototypes(value);
  });
  t.deepEqual(describeBuiltIns(), before);
});
