const { inspect, isDeepStrictEqual } = require('node:util');

/** Each is built on both sides, so that a fault on the way in cannot hide one on the way out. */
const SAMPLES = [
  () => undefined,
  () => null,
  () => [NaN, -0, Infinity, -Infinity, 0.1, '', false],
  () => -(2n ** 80n),
  () => new Date(1e12),
  () => /a\/[b-c]+/giu,
  () =>
    new Map([
      [{ key: 1 }, new Set([1n, undefined])],
      [NaN, new Date(0)],
    ]),
  () => new Uint8Array([0, 1, 255]).buffer,
  () => [new Uint8Array([1, 255]), new Uint8ClampedArray([2]), new Int16Array([-3]), new Uint32Array([4])],
  () => [new Float64Array([NaN, -0, 0.1]), new Float32Array([0.5]), new BigInt64Array([-5n])],
  () => new Uint16Array([1, 2, 3, 4]).subarray(1, 3),
  () => ({ missing: undefined, deep: [{ at: new Date(1) }] }),
  () => ({ constructor: 1, prototype: { constructor: new Date(2) }, 'a.b': 3n, 'a\\': { '': -0 } }),
  () => JSON.parse('{ "__proto__": { "polluted": true }, "toJSON": 1, "length": 2 }'),
  () => ({
    json: 1,
    meta: { values: ['undefined'] },
    kind: 'function',
    description: 'data',
    $: 1,
    type: 'x',
  }),
];

/** Runs in the app: a text that tells apart the types and contents of the samples. */
function describe(sample) {
  const show = (value) => {
    if (Object(value) !== value) return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
    const tag = Object.prototype.toString.call(value);
    if (value instanceof Date) return tag + value.getTime();
    if (value instanceof RegExp) return tag + String(value);
    if (value instanceof ArrayBuffer) return tag + show(new Uint8Array(value));
    return `${tag}(${[...(Symbol.iterator in value ? value : Object.entries(value))].map(show)})`;
  };
  return show(sample);
}

const sampleCases = SAMPLES.map((make) => [
  `${inspect(make(), { breakLength: Infinity, compact: true })} keeps its type both ways`,
  async (t, { fixture }) => {
    const received = await fixture._run(make);
    t.ok(
      isDeepStrictEqual(received, make()),
      `from the app: ${inspect(received, { breakLength: Infinity, compact: true })}`,
    );
    t.equal(await fixture.echo(make())._run(describe), describe(make()), 'to the app');
  },
]);

module.exports = {
  ...Object.fromEntries(sampleCases),

  async 'a URL and an invalid Date keep their type both ways'(t, { fixture }) {
    const sent = [new URL('app://host/a b?c=é'), new Date(NaN)];
    t.ok(await fixture.echo(sent)._run(([url, date]) => url instanceof URL && date instanceof Date));
    const [url, date] = await fixture.echo(sent);
    t.ok(url instanceof URL && date instanceof Date);
    t.deepEqual([url.href, date.getTime()], [sent[0].href, NaN]);
  },

  async 'a Buffer is a Buffer where Node is, and bytes elsewhere'(t, { fixture, way }) {
    const echoed = fixture.echo(Buffer.from('héllo'));
    t.equal(await echoed.constructor.name, way.node ? 'Buffer' : 'Uint8Array');
    const received = await echoed;
    t.equal(Buffer.isBuffer(received), way.node);
    t.equal(Buffer.from(received).toString(), 'héllo');
  },

  async 'a megabyte of bytes and 20,000 objects arrive whole'(t, { fixture }) {
    const bytes = Uint8Array.from({ length: 2 ** 20 }, (_, index) => index % 251);
    const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, name: `row ${id}` }));
    t.ok(isDeepStrictEqual(await fixture.list(bytes, rows), [bytes, rows]));
  },

  async 'an Error keeps its name, stack, cause and own fields both ways'(t, { fixture }) {
    const sent = Object.assign(new TypeError('outer', { cause: new Error('inner') }), { at: new Date(3) });
    t.ok(await fixture.echo(sent)._run((error) => error instanceof Error && error.cause instanceof Error));
    const error = await fixture.echo(sent);
    t.ok(error instanceof TypeError);
    t.deepEqual([error.name, error.message, error.stack], ['TypeError', 'outer', sent.stack]);
    t.deepEqual([error.cause.message, error.at], ['inner', new Date(3)]);
  },

  async 'an error of a class of the app keeps its name'(t, { fixture }) {
    const error = await fixture._run(
      () =>
        new (class extends Error {
          name = 'SaveError';
        })('full'),
    );
    t.ok(error instanceof Error);
    t.deepEqual([error.name, error.message], ['SaveError', 'full']);
  },

  async 'cycles and shared references survive both ways'(t, { fixture }) {
    const shared = { id: 1 };
    const sent = { a: shared, list: [shared], map: new Map([[shared, shared]]) };
    sent.self = sent;
    sent.map.set('map', sent.map);
    const isIntact = (value) =>
      value.self === value &&
      value.a === value.list[0] &&
      value.map.get(value.a) === value.a &&
      value.map.get('map') === value.map;
    t.ok(await fixture.echo(sent)._run(isIntact), 'to the app');
    t.ok(isIntact(await fixture.echo(sent)), 'from the app');
  },

  async 'an object with toJSON gives that, and another instance its own data'(t, { fixture }) {
    t.deepEqual(
      await fixture._run(
        () =>
          new (class {
            hidden = 1;
            toJSON() {
              return { shown: 2 };
            }
          })(),
      ),
      { shown: 2 },
    );
    t.deepEqual(await fixture.Counter._new(3), { count: 3 });
  },

  async 'a function arrives as a summary'(t, { fixture }) {
    const { getState } = await fixture.store;
    t.equal(getState.kind, 'function');
    t.match(getState.description, /getState/);
  },

  async 'a native object arrives as a summary, never as {}'(t, { fixture }) {
    const natives = await fixture._run(() => ({
      WeakMap: new WeakMap(),
      Promise: Promise.resolve(),
      AbortController: new AbortController(),
      Symbol: Symbol('mark'),
    }));
    for (const name of ['WeakMap', 'Promise', 'AbortController', 'Symbol']) {
      t.equal(typeof natives[name].kind, 'string', name);
      t.match(natives[name].description, new RegExp(name));
    }
  },
};
