const test = require('tape');
const { launch_electron } = require('penning');
const { addressOf, commandCall, rawSocket } = require('../../support/raw-client');
const { echoSite, folder, WAYS } = require('./main-site');

test("the topic main.network tells of each of main's requests once", async (t) => {
  const { port } = await echoSite(t);
  const app = await launch_electron({ app: folder });
  t.teardown(() => app.close());
  const socket = await rawSocket(await addressOf(app));
  t.teardown(socket.close);
  await socket.call(commandCall('driver', 'subscribe', 'main.network'));
  const url = `http://127.0.0.1:${port}/notes`;

  for (const way of WAYS) {
    t.equal(await app.main.global.send(way, url, 'milk'), '200 POST /notes - milk', way);
    // The server speaks no TLS.
    await app.main.global.send(way, url.replace('http', 'https'));
    // A reply comes after all earlier events.
    await socket.call(commandCall('driver', 'pages'));
    const events = socket.received.splice(0).filter(({ type }) => type === 'event');
    t.deepEqual(
      events.map(({ value: { step, exchange } }) => [
        step,
        exchange.request.method,
        exchange.response?.status,
      ]),
      [
        ['request', 'POST', undefined],
        ['response', 'POST', 200],
        ['request', 'GET', undefined],
        ['requestfailed', 'GET', undefined],
      ],
    );
    t.equal(events[0].value.exchange.request.url, url);
  }
});
