const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { connect } = require('penning');
const { launchPagesApp, serveSites } = require('../support/page-apps');
const { rejection } = require('../support/rejection');
const runCases = require('./webview-cases');

const ARGS = ['--remote-debugging-port=0'];

async function overPort(app) {
  const file = path.join(await app.main.app.getPath('userData'), 'DevToolsActivePort');
  return connect({ devtools: parseInt(fs.readFileSync(file, 'utf8'), 10) });
}

runCases('a DevTools port', ARGS, overPort);

test('a webview does not stand in for a host that is too busy to answer', async (t) => {
  const sites = await serveSites();
  const app = await launchPagesApp('plain', { args: ARGS });
  t.teardown(() => app.close().finally(sites.close));
  await app.page.title();
  await app.evaluate(
    async ({ BrowserWindow }, url) => {
      await new BrowserWindow({ webPreferences: { webviewTag: true } }).loadURL(url);
      BrowserWindow.fromId(1).destroy();
    },
    sites.near('Host', { body: `<webview src="${sites.far('Guest')}"></webview>` }),
  );
  const host = await app.findPage({ title: 'Host' });
  await app.findPage({ title: 'Guest' });
  await rejection(host.waitForFunction('(() => { for (;;); })()', undefined, { timeout: 100 }));

  const client = await overPort(app);
  t.teardown(() => client.close());
  await client.findPage({ title: 'Guest' });
  const error = await rejection(client.page.locator('body').click({ timeout: 300 }));
  t.match(error.message, /^timeout: no window of the app has loaded a document.*busy/);
});
