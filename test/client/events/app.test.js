const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { connect } = require('penning');
const { launchPagesApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');

let app;

test('listeners of the app and of its current page outlive a restart', async (t) => {
  app = await launchPagesApp('plain', { args: ['--remote-debugging-port=0'] });
  const seen = [];
  const note = (message) => message.text().startsWith('again') && seen.push(message.text());
  app.on('console', note).once('close', () => seen.push('closed'));
  app.page.on('console', note);
  await app.restart();
  await app.evaluate(() => console.log('again in main'));
  await app.page.evaluate(() => console.log('again in the page'));
  t.deepEqual(seen, ['closed', 'again in main', 'again in the page']);
  app.off('console', note).page.off('console', note);
});

test("a DevTools port carries a page's events, but not downloads or main's console", async (t) => {
  const file = path.join(await app.main.app.getPath('userData'), 'DevToolsActivePort');
  const client = await connect({ devtools: parseInt(fs.readFileSync(file, 'utf8'), 10) });
  const { page } = client;
  const [message, popup] = await Promise.all([
    page.waitForEvent('console', (each) => each.type() === 'debug'),
    page.waitForEvent('popup'),
    page.evaluate(() => void (console.debug('over the port'), window.open('about:blank'))),
  ]);
  t.equal(message.text(), 'over the port');
  t.equal((await Promise.all([popup.waitForEvent('close'), popup.close()]))[0], popup);
  t.equal((await rejection(page.waitForEvent('download'))).code, 'unsupported');
  t.equal((await rejection(client.waitForEvent('console'))).code, 'unsupported');
  await client.close();
});

test('a client that falls far behind loses events, and is told so', async (t) => {
  const client = await connect(app.address);
  let heard = 0;
  client.on('console', () => heard++);
  await client.evaluate(() => 0);
  // While this process waits for the other, it reads nothing.
  const script = `require('penning').connect(${JSON.stringify(app.address)}).then((app) => app.evaluate(({ process }) => {
    const { write } = process.stdout;
    process.stdout.write = () => true;
    for (let i = 0; i < 60; i++) console.log('x'.repeat(1e6));
    process.stdout.write = write;
  }))`;
  t.equal(spawnSync(process.execPath, ['-e', script], { cwd: __dirname }).status, 0);
  await client.evaluate(() => 0);
  t.ok(heard > 0 && heard < 60, `${heard} of 60 came`);
  t.equal((await rejection(client.close())).code, 'limit_exceeded');
});

test('when the app quits, launched and connected clients hear of it, and other waits fail', async (t) => {
  const client = await connect(app.address);
  const waits = [app, client].flatMap((each) => [
    each.waitForEvent('close'),
    rejection(each.waitForEvent('window')),
  ]);
  await client.evaluate(({ app }) => void setTimeout(() => app.quit()));
  const results = await Promise.all(waits);
  t.deepEqual(
    results.map((result) => result?.code),
    [undefined, 'disconnected', undefined, 'disconnected'],
  );
  await Promise.all([client.close(), app.close()]);
});
