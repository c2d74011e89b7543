const test = require('tape');
const { rejection } = require('../../support/rejection');
const { checkOutcomes, launchCounter, moments, strikeDuringTraffic, WAYS } = require('./traffic');

for (const way of WAYS) {
  test(`Through ${way.title}, a killed renderer fails its calls with page_gone, and none runs twice`, async (t) => {
    const { app, counted } = await launchCounter(t, way);
    for (const moment of moments(5)) {
      const pid = await (way.ownLine
        ? app.window.rendererPid
        : app.window.document.title._get(() => app.page.browserWindow.webContents.getOSProcessId()));
      const kill = () => process.kill(pid, 'SIGKILL');
      // With its own line, the app reloads itself.
      const reload = way.ownLine ? undefined : () => app.page.reload();
      const outcomes = await strikeDuringTraffic(app, way.kinds, moment, kill, reload);
      t.equal(
        await app.window.document.title._until(),
        'Counter',
        `the page is back after a kill at ${moment} ms`,
      );
      checkOutcomes(t, outcomes, counted(), 'page_gone');
      t.notOk(
        outcomes.some(({ name, error }) => error && name.startsWith('main')),
        'calls to main carry on',
      );
    }
  });
}

test('A click fails with page_gone when the renderer dies between the press and the release', async (t) => {
  const { app, counted } = await launchCounter(t, WAYS[0]);
  await app.page.evaluate(
    `document.body.innerHTML = '<button onmousedown="count(1); for (;;);">Go</button>'`,
  );
  const pid = await app.page.browserWindow.webContents.getOSProcessId();
  const failure = rejection(app.page.getByRole('button').click());
  await app.main.global.lastCount._until(1);
  process.kill(pid, 'SIGKILL');
  t.match((await failure).message, /^page_gone: .*crashed.* during the action\. The input may have arrived/);
  t.deepEqual(counted(), ['1']);
});
