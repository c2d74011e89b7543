const test = require('tape');
const { advance, pendingTimers, scriptedServer } = require('./scripted-transport');
const { Connection } = require('../../../src/client/transport/connection.ts');
const { connectionError } = require('../../../src/client/transport/transport.ts');

const ADDRESS = { host: 'localhost', port: 1, password: 'p' };

/** `call` gives the reply or the rejection. */
function setUp(t, kind) {
  const server = scriptedServer(kind);
  const connection = new Connection(server.connect);
  t.teardown(() => connection.end('the test is over'));
  const call = (timeout = 5000) => connection.call('"chains":[]', timeout).catch((error) => error);
  return { server, connection, call, transports: server.transports };
}

test('Calls of one tick share a message, and replies find them in any order', async (t) => {
  const { call, transports } = setUp(t);
  const calls = [call(), call()];
  await advance();
  t.deepEqual(
    transports[0].batches.map((batch) => batch.length),
    [2],
  );
  transports[0].reply(2, 'b');
  transports[0].reply(1, 'a');
  t.deepEqual(
    (await Promise.all(calls)).map(({ value }) => value),
    ['a', 'b'],
  );
  t.equal(pendingTimers(), 0);
});

test('A pause holds calls back, and a resume sends those that were not accepted, in order', async (t) => {
  const { call, transports } = setUp(t, 'renderer');
  call();
  call();
  await advance();
  transports[0].events.message({ type: 'pause', accepted: 1 });
  call();
  await advance();
  t.deepEqual(transports[0].sent(), [1, 2, 'paused']);
  transports[0].events.message({ type: 'resume' });
  t.deepEqual(transports[0].sent(), [1, 2, 'paused', 2, 3]);
});

test('After a reload, a call that started fails, and one that did not goes to the next page', async (t) => {
  const { server, call, transports } = setUp(t, 'renderer');
  const [started, held] = [call(), call()];
  await advance();
  transports[0].events.message({ type: 'pause', accepted: 1 });
  server.refusal = new Error('nothing listens');
  transports[0].events.closed();
  t.match((await started).message, /^page_gone: .*is not sent again/);
  await advance(10);
  t.equal(transports.length, 1);
  server.refusal = undefined;
  await advance(10);
  t.deepEqual(transports[1].sent(), [2]);
  transports[0].reply(2, 'from the old page');
  transports[1].reply(2, 'from the new page');
  t.equal((await held).value, 'from the new page');
});

for (const [instance, code] of [
  ['first', 'disconnected'],
  ['second', 'page_gone'],
]) {
  test(`A call cut off in a page fails with ${code} when the ${instance} server answers next`, async (t) => {
    const { server, call, transports } = setUp(t, 'renderer');
    const cut = call();
    await advance();
    server.hello = { ...server.hello, instance };
    transports[0].events.closed();
    await advance(150);
    t.equal((await cut).code, code);
    t.deepEqual(transports[1].sent(), []);
  });
}

test("A call that is cut off just before the app's exit reports that exit", async (t) => {
  const { connection, call, transports } = setUp(t);
  const cut = call();
  await advance();
  transports[0].events.closed();
  await advance(100);
  await connection.end('the app exited with code 3');
  await advance(50);
  t.match((await cut).message, /^disconnected: the app exited with code 3\. The call may have run/);
});

test('A timeout says whether the call was sent, and a call that timed out is never sent', async (t) => {
  const { call, transports } = setUp(t, 'renderer');
  const [sent, unsent] = [call(100), call(100)];
  await advance();
  transports[0].events.notStarted([2]);
  await advance(800);
  t.match((await sent).error.message, /the app did not answer/);
  t.match((await unsent).error.message, /the call did not run/);
  transports[0].events.message({ type: 'resume' });
  t.deepEqual(transports[0].sent(), [1, 2]);
});

test("A reply just after the deadline still counts, since it has the app's better message", async (t) => {
  const { call, transports } = setUp(t);
  const late = call(100);
  await advance(799);
  transports[0].reply(1, 'late');
  t.equal((await late).value, 'late');
});

test('A refusal keeps its code at first, and means disconnected once the server has answered', async (t) => {
  const { server, connection, call, transports } = setUp(t);
  server.refusal = connectionError(ADDRESS, 401);
  t.equal((await call()).code, 'unauthorized');
  server.refusal = undefined;
  await connection.open();
  server.refusal = connectionError(ADDRESS, new Error('refused'));
  transports[0].events.closed();
  t.match((await call()).message, /^disconnected: no server answers at localhost:1/);
});

test('Ending fails every call with the first reason, until the connection is revived', async (t) => {
  const { connection, call, transports } = setUp(t);
  const pending = call();
  await advance();
  await connection.end('first');
  await connection.end('second');
  t.equal((await pending).message, 'disconnected: first');
  t.equal((await call()).message, 'disconnected: first');
  t.ok(transports[0].closed);
  connection.revive();
  call();
  await advance();
  t.deepEqual(transports[1].sent(), [2]);
});

test('A transport that opens after the end is closed at once', async (t) => {
  const { connection, transports } = setUp(t);
  await Promise.all([connection.open(), connection.end('closed')]);
  t.ok(transports[0].closed);
});
