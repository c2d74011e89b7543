const test = require('tape');
const { launch_electron } = require('penning');
const { sandboxedApp } = require('../../chain/conformance/driven');
const { refused } = require('./realms');

// Electron counts several times faster than Node 20, and in half the memory.
let app;
const run = (fn, ...args) => app.main._run(fn, ...args);

/** Each is too many objects, and starts with `first`. They run in the app. */
const COLLECTIONS = {
  list(first) {
    const list = new Array(16_000_001).fill(first);
    for (let index = 1; index < list.length; index++) list[index] = [];
    return list;
  },
  set(first) {
    const set = new Set([first]);
    while (set.size <= 16_000_000) set.add([]);
    return set;
  },
  map(first) {
    const map = new Map([[first, []]]);
    while (map.size <= 8_000_000) map.set([], []);
    return map;
  },
};

test('a getter runs once, wherever it is', async (t) => {
  app = await launch_electron({ app: sandboxedApp, timeout: 120_000 });
  await run(() => {
    globalThis.reads = [];
    const watched = (holder, key) =>
      Object.defineProperty(holder, key, { enumerable: true, get: () => globalThis.reads.push(key) });
    return [watched({}, 'a'), watched({}, '$'), watched([], 0), new Set([watched(new Error(), 'b')])];
  });
  t.deepEqual(await run(() => globalThis.reads), ['a', '$', 0, 'b']);
});

for (const [name, make] of Object.entries(COLLECTIONS)) {
  test(`a ${name} of over 16 million objects is refused before any of it is encoded`, async (t) => {
    const result = (_, make) =>
      make(Object.defineProperty({}, 'watched', { enumerable: true, get: () => (globalThis.read = true) }));
    await refused(t, run(result, make), '16 million objects');
    t.equal(await run(() => globalThis.read), undefined, 'the first item was not read');
  });
}

test('a shared object counts once in a long list', async (t) => {
  const make = () => {
    const stop = {
      toJSON() {
        throw new Error('the count let it through');
      },
    };
    return new Array(16_000_002).fill([]).fill(stop, 0, 1);
  };
  t.match(await run(make).then(String, (error) => error.message), /the count let it through/);
});

test('the app closes with no uncaught error', async (t) => t.equal(await app.close(), undefined));
