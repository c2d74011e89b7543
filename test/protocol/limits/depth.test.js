const { inEachRealm, refused } = require('./realms');

/** Also runs in the app, as does `depthOf`. */
function nest(_, kind, depth) {
  const wrap = {
    arrays: (inner) => [inner],
    objects: (inner) => ({ inner }),
    'bare objects': (inner) => Object.assign(Object.create(null), { inner }),
    maps: (inner) => new Map([['inner', inner]]),
    sets: (inner) => new Set([inner]),
    errors: (cause) => new Error('outer', { cause }),
  }[kind];
  let value = 'core';
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

function depthOf(_, value) {
  let depth = 0;
  for (; value !== 'core'; depth++) value = value.inner ?? value.cause ?? [...value.values()][0];
  return depth;
}

const cases = {};
for (const kind of ['arrays', 'objects', 'bare objects', 'maps', 'sets', 'errors']) {
  cases[`${kind} travel 1,000 deep, and no deeper`] = async (t, run) => {
    t.equal(depthOf(null, await run(nest, kind, 1000)), 1000);
    t.equal(await run(depthOf, nest(null, kind, 1000)), 1000);
    await refused(t, run(nest, kind, 1001), '1,000 levels', 'a result');
    await refused(t, run(depthOf, nest(null, kind, 1001)), '1,000 levels', 'an argument');
  };
}

inEachRealm({
  ...cases,

  async 'chains nest as arguments 1,000 deep, and no deeper'(t, run) {
    const increment = (_, count) => count + 1;
    const nested = (depth) => Array.from({ length: depth }).reduce((inner) => run(increment, inner), 0);
    t.equal(await nested(1000), 1000);
    await refused(t, nested(1002), '1,000 levels');
    await refused(t, nested(20_000), '1,000 levels');
  },

  async 'a batch has 100,000 steps, and no more'(t, run) {
    let chain = run(() => {
      const ring = { name: 'ring' };
      return (ring.next = ring);
    });
    for (let steps = 2; steps < 100_000; steps++) chain = chain.next;
    t.equal(await chain.name, 'ring');
    await refused(t, chain.next.name, '100,000 steps');
  },
});
