const { rejection } = require('../../../support/rejection');

/** Also runs in the app. */
function nest(_, depth) {
  let value = 'core';
  for (let level = 0; level < depth; level++) value = [value];
  return value;
}

module.exports = {
  async 'a value nested too deeply fails with limit_exceeded, either way'(t, { fixture }) {
    t.equal((await fixture.echo(nest(null, 500))).flat(Infinity)[0], 'core');
    t.equal((await rejection(fixture.echo(nest(null, 20_000)))).code, 'limit_exceeded');
    t.equal((await rejection(fixture._run(nest, 20_000))).code, 'limit_exceeded');
  },

  async 'a chain of thousands of steps runs, and an endless one fails with limit_exceeded'(t, { fixture }) {
    let chain = fixture.counter;
    for (let calls = 0; calls < 5000; calls++) chain = chain.add();
    t.equal(await chain.count, 5000);
    for (let reads = 0; reads < 100_000; reads++) chain = chain.next;
    t.equal((await rejection(chain)).code, 'limit_exceeded');
  },
};
