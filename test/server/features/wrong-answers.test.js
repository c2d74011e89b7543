const fs = require('node:fs');
const path = require('node:path');
const { connect } = require('penning');
const { rejection } = require('../../support/rejection');
const { withNativeApp, files } = require('./native-fixture');

const test = withNativeApp();

/** Has the app ask once for each of `buttons`. Files start that and tell of it, since a call would carry the failure. */
async function answerWrongly(t, app, ...buttons) {
  const { folder, a, b } = files(t);
  for (const button of buttons) await app.dialogs.next({ button });
  await app.evaluate(
    ({ dialog, require }, trigger, done, count) => {
      const watcher = require('node:fs').watch(trigger, () => {
        watcher.close();
        for (let turn = 0; turn < count; turn++) dialog.showMessageBoxSync({ message: 'Sure?' });
        require('node:fs').rmSync(done);
      });
    },
    a,
    b,
    buttons.length,
  );
  await new Promise((resolve) => {
    const watcher = fs.watch(folder, () => fs.existsSync(b) || resolve(watcher.close()));
    fs.writeFileSync(a, 'go');
  });
}

test('two wrong answers are both reported, once', async (t, app) => {
  await answerWrongly(t, app, 'Tea', 'Coffee');
  t.match((await rejection(app.page.title())).message, /no button "Tea"[^]*no button "Coffee"/);
  t.equal(await app.page.title(), 'Native');
});

test('_release() and a report leave a wrong answer for the next call', async (t, app) => {
  const body = await app.window.document.body._keep();
  await answerWrongly(t, app, 'Tea');
  await body._release();
  t.equal(path.basename(await app.report(files(t).folder)), 'index.html');
  t.match((await rejection(app.page.title())).message, /no button "Tea"/);
});

test('reset() reports a wrong answer', async (t, app) => {
  await answerWrongly(t, app, 'Tea');
  t.match((await rejection(app.reset())).message, /no button "Tea"/);
});

test('close() of a connected app reports a wrong answer', async (t, app) => {
  const other = await connect(app.address);
  await answerWrongly(t, other, 'Tea');
  t.match((await rejection(other.close())).message, /no button "Tea"/);
});

test('restart() and close() report a wrong answer to a box that opens while the app quits', async (t, app) => {
  for (const end of ['restart', 'close']) {
    await app.evaluate(({ app, dialog }) => void app.on('will-quit', () => dialog.showMessageBoxSync({})));
    await app.dialogs.next({ button: 'Late' });
    await answerWrongly(t, app, 'Last');
    t.match((await rejection(app[end]())).message, /no button "Late"[^]*no button "Last"/);
  }
});
