const { once } = require('node:events');
const test = require('tape');
const { WebSocketServer } = require('ws');
const { connect } = require('penning');
const { envelope } = require('../support/raw-client');

/** Connects to a stand-in server that answers every call with null, and lists the calls of each frame. */
async function connectCounting(t) {
  const frames = [];
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', (socket) => {
    socket.send(envelope({ type: 'hello', kind: 'node', pid: process.pid }));
    socket.on('message', (data) => {
      const calls = JSON.parse(data).messages.filter(({ type }) => type === 'call');
      if (calls.length === 0) return;
      frames.push(calls);
      socket.send(envelope(...calls.map(({ id }) => ({ type: 'reply', id, value: null }))));
    });
  });
  await once(server, 'listening');
  t.teardown(() => server.close());
  const app = await connect({ port: server.address().port, password: 'unchecked' });
  t.teardown(() => app.close());
  return { window: app.window, callsPerFrame: () => frames.map((calls) => calls.length) };
}

test('Chains sent in one tick share a message, whether by await or by _get', async (t) => {
  const { window, callsPerFrame } = await connectCounting(t);
  await Promise.all([window.a, window.b(), window.c._get()]);
  await window.d;
  t.deepEqual(callsPerFrame(), [3, 1]);
});

test('A queue, a frozen base and chains in arguments all go in one call', async (t) => {
  const { window, callsPerFrame } = await connectCounting(t);
  const base = new (window.find('p'))();
  base.click()._wait(1)._end();
  await base.compare(window.other.value(), (value) => value);
  t.deepEqual(callsPerFrame(), [1]);
});
