const test = require('tape');
const { launchNodeApp } = require('../../support/bridge-apps');
const { refused } = require('./realms');

test('a list of over 16 million objects is refused before any of it is encoded', async (t) => {
  const app = await launchNodeApp({ timeout: 120_000, env: { NODE_OPTIONS: '--max-old-space-size=2048' } });
  t.teardown(() => app.close());
  const make = () => {
    const list = new Array(16_000_001).fill(null);
    for (let index = 1; index < list.length; index++) list[index] = [];
    list[0] = Object.defineProperty({}, 'watched', { enumerable: true, get: () => (globalThis.read = true) });
    return list;
  };
  await refused(t, app.window._run(make), '16 million objects');
  t.equal(await app.window._run(() => globalThis.read), undefined, 'the first item was not read');
});
