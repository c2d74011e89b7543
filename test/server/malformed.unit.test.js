const { on, once } = require('node:events');
const test = require('tape');
const WebSocket = require('ws');
const { envelope, rawClient, readName } = require('../support/raw-client');
const { startServedProcess } = require('../support/served-process');

const headers = { authorization: 'Bearer malformed' };
const call = (...steps) => envelope({ type: 'call', id: 7, chains: [{ steps }] });
const concat = (fields) =>
  call({ op: 'get', key: 'name' }, { op: 'get', key: 'concat' }, { op: 'call', ...fields });

const MALFORMED = {
  'text that is not JSON': '{ not JSON',
  'an empty text': '',
  'an envelope that is null': 'null',
  'another version': JSON.stringify({ version: 2, messages: [readName(7)] }),
  'an envelope without messages': '{"version":1}',
  'a message that is null': envelope(null),
  'an unknown type': envelope({ type: 'dance', id: 7 }),
  'a call without an id': envelope({ ...readName(7), id: undefined }),
  'a call without chains': envelope({ type: 'call', id: 7 }),
  'an unknown target': envelope({ ...readName(7), target: { kind: 'moon' } }),
  'an unknown step': call({ op: 'dance' }),
  'a read without a key': call({ op: 'get' }),
  'a negative wait': call({ op: 'wait', ms: -1 }),
  'arguments that are no list': concat({ args: 1 }),
  'a value with an unknown tag': concat({ args: [{ $: 'dance' }] }),
  'a reference to nothing': concat({ args: [{ $: 'ref', index: 9 }] }),
  'a link to nothing': concat({ args: [{ $: 'link', index: 0 }] }),
  'a map without entries': concat({ args: [{ $: 'map' }] }),
  'bytes of an unknown type': concat({ args: [{ $: 'bytes', type: 'Function', base64: '' }] }),
  'a function that does not parse': concat({ args: [], links: [{ kind: 'function', source: '(' }] }),
};

/** Opens a WebSocket, and gives functions that send a frame and take the next reply. */
async function openSocket(t, port) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/`, { headers });
  t.teardown(() => socket.terminate());
  const frames = on(socket, 'message');
  await once(socket, 'open');
  const replies = [];
  async function nextReply() {
    while (replies.length === 0) {
      const { messages } = JSON.parse((await frames.next()).value[0]);
      replies.push(...messages.filter(({ type }) => type === 'reply'));
    }
    return replies.shift();
  }
  return { send: (frame) => socket.send(frame), nextReply };
}

test('A malformed message gets an error reply, and the app lives on', async (suite) => {
  const server = await startServedProcess({
    PENNING_SERVER: '1',
    PENNING_PORT: '0',
    PENNING_PASSWORD: 'malformed',
  });
  suite.teardown(server.stop);
  const post = async (body) => JSON.parse((await rawClient(server.port).post(body, headers)).body);
  const answered = { type: 'reply', id: 8, value: 'plain node' };

  suite.test('Over HTTP each is an invalid_argument', async (t) => {
    for (const [what, body] of Object.entries(MALFORMED)) {
      t.equal((await post(body)).messages[0].error.code, 'invalid_argument', what);
    }
    t.deepEqual(await post(envelope(readName(8))), { version: 1, messages: [answered] });
  });

  suite.test('Over the WebSocket each is an invalid_argument, and the socket stays open', async (t) => {
    const { send, nextReply } = await openSocket(t, server.port);
    for (const [what, frame] of Object.entries({ ...MALFORMED, 'stray bytes': Buffer.from([255, 0]) })) {
      send(frame);
      t.equal((await nextReply()).error.code, 'invalid_argument', what);
    }
    send(envelope(readName(8)));
    t.deepEqual(await nextReply(), answered);
  });

  suite.test('A bad message is answered under its id, and its neighbour still runs', async (t) => {
    const { messages } = await post(envelope({ type: 'call', id: 7 }, readName(8)));
    t.match(messages.find(({ id }) => id === 7).error.message, /"chains" must be an array/);
    t.deepEqual(
      messages.find(({ id }) => id === 8),
      answered,
    );
  });

  suite.test('A client of another version is told which one the server speaks', async (t) => {
    t.match((await post(MALFORMED['another version'])).messages[0].error.message, /"version": 1/);
  });

  suite.test('Arguments nested without end are refused', async (t) => {
    const body = concat({ args: 'NEST' }).replace('"NEST"', '['.repeat(50_000) + ']'.repeat(50_000));
    t.equal((await post(body)).messages[0].error.code, 'limit_exceeded');
    t.deepEqual((await post(envelope(readName(8)))).messages, [answered]);
  });
});
