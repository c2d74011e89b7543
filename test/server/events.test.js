const { addressOf, commandCall, envelope, rawClient, rawSocket } = require('../support/raw-client');
const { withApp } = require('./features/fixture');

const test = withApp();

/** For each topic: how to cause one event that holds `text`, and where the event holds it. */
const TOPICS = {
  log: [(app, text) => app.main.global.console.log(text), (event) => event.text],
  dialog: [(app, text) => app.main.dialog.showMessageBox({ message: text }), (event) => event.message],
  ipc: [(app, text) => app.ipc.send('pong', text), (event) => event.args[0]],
};

async function open(t, app) {
  const socket = await rawSocket(await addressOf(app));
  t.teardown(socket.close);
  const command = (...call) => socket.call(commandCall('driver', ...call));
  /** Causes an event of every topic, and gives those that arrived. A reply comes after all earlier events. */
  const eventsOf = async (text) => {
    for (const [cause] of Object.values(TOPICS)) await cause(app, text);
    await command('pages');
    return socket.received
      .splice(0)
      .filter(({ type }) => type === 'event')
      .map(({ topic, value }) => [topic, TOPICS[topic][1](value)])
      .filter(([, held]) => held === text);
  };
  return { ...socket, command, eventsOf };
}

for (const topic of Object.keys(TOPICS)) {
  test(`a client gets each ${topic} event once, and only while it is subscribed`, async (t, app) => {
    const { command, eventsOf } = await open(t, app);
    t.deepEqual(await eventsOf('before'), []);
    await command('subscribe', topic);
    await command('subscribe', topic);
    t.deepEqual(await eventsOf('during'), [[topic, 'during']]);
    await command('unsubscribe', topic);
    t.deepEqual(await eventsOf('after'), []);
  });
}

test("a client's leaving ends its subscriptions, and no other's", async (t, app) => {
  const clients = [await open(t, app), await open(t, app)];
  for (const { command } of clients) await command('subscribe', 'log');
  const [leaving, staying] = clients;
  leaving.send({ type: 'leave' });
  await leaving.command('pages');
  t.deepEqual(await leaving.eventsOf('one'), []);
  t.deepEqual(await staying.eventsOf('two'), [['log', 'two']]);
});

test('an unknown topic is unsupported', async (t, app) => {
  const { command } = await open(t, app);
  for (const topic of ['weather', 'constructor']) {
    const { error } = await command('subscribe', topic);
    t.equal(error.code, 'unsupported');
    t.match(error.message, new RegExp(`no "${topic}" events`));
  }
});

test('subscribing over HTTP is unsupported', async (t, app) => {
  const { port, password } = await addressOf(app);
  const call = { ...commandCall('driver', 'subscribe', 'log'), id: 1 };
  const { body } = await rawClient(port).post(envelope(call), { authorization: `Bearer ${password}` });
  const [{ error }] = JSON.parse(body).messages;
  t.equal(error.code, 'unsupported');
  t.match(error.message, /events need the WebSocket/);
});

test.close();
