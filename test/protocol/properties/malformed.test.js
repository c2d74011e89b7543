const assert = require('node:assert/strict');
const { on, once } = require('node:events');
const fc = require('fast-check');
const test = require('tape');
const WebSocket = require('ws');
const { launchNodeApp } = require('../../support/bridge-apps');
const { launchPagesApp } = require('../../support/page-apps');
const { envelope, rawClient } = require('../../support/raw-client');
const { holds } = require('./check');
const { damaged, describeBuiltIns, nearValue } = require('./damaged');

const call = (id, ...steps) => ({
  type: 'call',
  id,
  target: { kind: 'root' },
  timeout: 5000,
  chains: [{ steps }],
});
const echo = (id, value) => {
  const links = [
    { kind: 'function', source: '(_root, value) => value' },
    { kind: 'chain', chain: { steps: [] } },
  ];
  return call(id, { op: 'run', args: [{ $: 'link', index: 0 }, value], links });
};
const SOUND = [
  echo(1, { $: 'map', entries: ['key', { $: 'rich', type: 'bigint', json: '1' }] }),
  { ...call(1, { op: 'get', key: 'name' }, { op: 'collect', key: 'name' }), also: [{ kind: 'root' }] },
  { ...call(1, { op: 'release' }), realm: 'none', target: { kind: 'page', page: 'none', frames: [[]] } },
  { ...call(1, { op: 'command', key: 'none', args: [] }), target: { kind: 'driver' } },
  { type: 'return', realm: 'none', id: 1, value: [], thrown: [] },
];
const nearEnvelope = fc.oneof(...SOUND.map((message) => damaged({ version: 1, messages: [message] })));
const malformed = fc.oneof(
  { arbitrary: nearEnvelope, weight: 6 },
  { arbitrary: nearValue.map((value) => envelope(echo(1, value))), weight: 2 },
  fc.tuple(nearEnvelope, fc.nat(200)).map(([text, end]) => text.slice(0, end)),
  fc.uint8Array().map(Buffer.from),
);

const APPS = [
  ['a plain Node process', launchNodeApp, 400],
  ['an Electron app', () => launchPagesApp('plain'), 150],
];

for (const [title, launch, runs] of APPS) {
  test(`No malformed message stops ${title} or changes one of its prototypes`, async (t) => {
    const app = await launch();
    t.teardown(() => app.close());
    const before = await app.window._run(describeBuiltIns);
    const { port, password } = app.address;
    const headers = { authorization: `Bearer ${password}` };
    const socket = new WebSocket(`ws://127.0.0.1:${port}/`, { headers });
    t.teardown(() => socket.terminate());
    const frames = on(socket, 'message', { close: ['close'] });
    await once(socket, 'open');

    let id = 1000;
    await holds(t, runs, malformed, async (message) => {
      const { status } = await rawClient(port).post(message, headers);
      assert.ok(status < 500, `HTTP status ${status}`);
      socket.send(message);
      socket.send(envelope(echo(++id, 'alive')));
      let reply;
      while (!reply)
        reply = JSON.parse((await frames.next()).value[0]).messages.find((sent) => sent.id === id);
      assert.equal(reply.value, 'alive');
    });
    t.deepEqual(await app.window._run(describeBuiltIns), before);
  });
}
