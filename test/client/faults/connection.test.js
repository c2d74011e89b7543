const test = require('tape');
const { connect } = require('penning');
const { startProxy } = require('./proxy');
const { checkOutcomes, launchCounter, moments, strikeDuringTraffic, WAYS } = require('./traffic');

for (const way of WAYS) {
  test(`Through ${way.title}, a cut connection fails calls with disconnected, and none runs twice`, async (t) => {
    const { app, counted } = await launchCounter(t, way);
    const proxy = await startProxy(app.address.port);
    t.teardown(proxy.close);
    for (const transport of ['websocket', 'http']) {
      const client = await connect({ port: proxy.port, password: app.address.password, transport });
      for (const moment of moments(4)) {
        const outcomes = await strikeDuringTraffic(client, way.kinds, moment, proxy.cut);
        t.equal(
          await client.window.document.title,
          'Counter',
          `${transport} is back after a cut at ${moment} ms`,
        );
        checkOutcomes(t, outcomes, counted(), 'disconnected');
      }
      await client.close();
    }
  });
}
