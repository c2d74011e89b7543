const test = require('tape');
const { rejection } = require('../../support/rejection');
const { checkOutcomes, launchCounter, moments, strikeDuringTraffic, WAYS } = require('./traffic');

for (const way of WAYS) {
  test(`Through ${way.title}, a killed main process fails calls with disconnected, and none runs twice`, async (t) => {
    const { app, counted } = await launchCounter(t, way);
    for (const moment of moments(2)) {
      const outcomes = await strikeDuringTraffic(app, way.kinds, moment, () =>
        process.kill(app.pid, 'SIGKILL'),
      );
      t.match(
        (await rejection(app.window.document.title)).message,
        /^disconnected: /,
        'so does a later call',
      );
      await app.restart();
      t.equal(
        await app.window.document.title._until(),
        'Counter',
        `the app restarts after a kill at ${moment} ms`,
      );
      checkOutcomes(t, outcomes, counted(), 'disconnected');
    }
  });
}
