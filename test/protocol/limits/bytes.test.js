const { once } = require('node:events');
const test = require('tape');
const { WebSocket } = require('ws');
const { launch_electron } = require('penning');
const { sandboxedApp } = require('../../chain/conformance/driven');
const { addressOf, envelope, rawSocket } = require('../../support/raw-client');
const { inEachRealm } = require('./realms');

/** Several attachments and a part of one, with no two alike. This also runs in the app. */
const pattern = () => new Uint8Array(1_600_001).map((_, index) => (index * 31) % 251);
const EXPECTED = Buffer.from(pattern());
const bytesOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

inEachRealm({
  async 'large bytes keep their class, their range and their identity'(t, run) {
    const got = await run((_, make) => {
      const all = make();
      return { all, again: all, part: new Uint16Array(all.buffer, 6, 400_000), buffer: all.buffer };
    }, pattern);
    t.deepEqual(
      [got.all, got.part, got.buffer].map((value) => value.constructor),
      [Uint8Array, Uint16Array, ArrayBuffer],
    );
    t.ok(EXPECTED.equals(got.all) && EXPECTED.equals(Buffer.from(got.buffer)), 'the whole');
    t.ok(EXPECTED.subarray(6, 800_006).equals(bytesOf(got.part)), 'the part');
    t.ok(got.again === got.all, 'one object stays one');
  },

  async 'calls sent together each get their own bytes, as they were at the reply'(t, run) {
    const fill = (_, byte) => (byte % 3 ? (globalThis.reused ??= new Uint8Array(3e6)).fill(byte) : [byte]);
    const bytes = [0, 1, 2, 3, 4, 5, 6];
    const results = await Promise.all(bytes.map((byte) => run(fill, byte)));
    t.deepEqual(
      results.map((result) => [result.length, ...new Set(result)]),
      bytes.map((byte) => [byte % 3 ? 3e6 : 1, byte]),
    );
  },
});

let app;
const READ = { type: 'call', chains: [{ steps: [{ op: 'get', key: 'held' }] }] };

test('a client that asks for attachments gets binary messages, and any other gets base64', async (t) => {
  app = await launch_electron({ app: sandboxedApp });
  await app.window._run((window, make) => void (window.held = make()), pattern);
  const address = await addressOf(app);
  const plain = await rawSocket(address);
  t.ok((await plain.call(READ)).value.base64 === EXPECTED.toString('base64'), 'base64');
  plain.close();

  const headers = { authorization: `Bearer ${address.password}`, 'penning-attachments': '1' };
  const socket = new WebSocket(`ws://127.0.0.1:${address.port}`, { headers });
  await once(socket, 'message');
  socket.send(envelope({ ...READ, id: 1 }));
  const attachments = [];
  const { messages } = await new Promise((resolve) =>
    socket.on('message', (data, binary) => (binary ? attachments.push(data) : resolve(JSON.parse(data)))),
  );
  const value = { $: 'attached', type: 'Uint8Array', from: 0, to: attachments.length };
  t.deepEqual(messages, [{ type: 'reply', id: 1, value }]);
  t.ok(EXPECTED.equals(Buffer.concat(attachments)), 'binary');
  socket.close();
});

test('large bytes arrive from an iframe, which only the DevTools protocol reaches', async (t) => {
  await app.page.goto('data:text/html,<iframe srcdoc="inside"></iframe>');
  t.ok(EXPECTED.equals(await app.page.frameLocator('iframe').locator('body').evaluate(pattern)));
});

test('the app closes with no uncaught error', async (t) => t.equal(await app.close(), undefined));
