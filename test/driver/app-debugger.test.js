const { titles, withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

/** Runs in main: attaches as an app does, and records what the debugger reports. */
function attach(window) {
  const { debugger: tool } = window.webContents;
  window.heard = [];
  tool.attach('1.3');
  tool.on('message', (_event, method) => window.heard.push(method));
  tool.on('detach', (_event, reason) => window.heard.push(`detach: ${reason}`));
}

const sum = (tool) => tool.sendCommand('Runtime.evaluate', { expression: '1 + 2' }).result.value;

withPlainApp((test) => {
  test('the app may attach before its page loads', async (t, { app, near }) => {
    const window = await app.main.global.createWindow()._keep();
    await window._run(attach);
    const enabled = window.webContents.debugger.sendCommand('Network.enable')._get();
    await window.loadURL(near('Early'));
    await enabled;
    const page = await app.findPage({ title: 'Early' });
    t.equal(await page.window.fetch(near('data')).status, 200);
    t.equal(await window.heard.includes('Network.responseReceived')._until(), true);
    t.equal(await sum(window.webContents.debugger), 3);
  });

  test('an app that attaches and navigates in one tick hears of that request', async (t, { app, near }) => {
    const listen = async ({ global }, url) => {
      const window = global.createWindow();
      const requests = [];
      window.webContents.debugger.attach();
      window.webContents.debugger.on('message', (_event, method, { response }) => {
        if (method === 'Network.responseReceived') requests.push(response.url);
      });
      window.webContents.debugger.sendCommand('Network.enable');
      await window.loadURL(url);
      return requests;
    };
    t.deepEqual(await app.evaluate(listen, near('Prompt')), [near('Prompt')]);
  });

  test('the app may attach later, and hears only its own events', async (t, { open, near, far }) => {
    const page = await open(near('Late'));
    const window = page.browserWindow;
    const tool = window.webContents.debugger;
    t.equal(await tool.isAttached(), false);
    await window._run(attach);
    t.equal(await tool.isAttached(), true);
    t.match((await rejection(tool.attach())).message, /already attached/);
    await page.goto(far('Moved'));
    await page.window.console.log('unheard');
    t.equal(await sum(tool), 3);
    t.deepEqual(await window.heard, []);
    await tool.sendCommand('Runtime.enable');
    t.ok(await window.heard.includes('Runtime.executionContextCreated'));
    await tool.sendCommand('Runtime.disable');
    await tool.sendCommand('Page.disable');
    await page.reload();
    t.equal(await page.title(), 'Moved', 'what the app disables stays on for the test');
  });

  test("the app's detach ends its own session only", async (t, { open, near }) => {
    const page = await open(near('Shared'));
    const tool = page.browserWindow.webContents.debugger;
    const body = await page.window.document.body._keep();
    const released = page.evaluate(() => new Promise((resolve) => (window.release = resolve)));
    await page.browserWindow._run(attach);
    await tool.sendCommand('Emulation.setUserAgentOverride', { userAgent: 'Overridden' });
    t.equal(await page.window.navigator.userAgent, 'Overridden');
    await tool.detach();
    t.deepEqual(
      [await tool.isAttached(), await page.browserWindow.heard],
      [false, ['detach: target closed']],
    );
    t.match(await page.window.navigator.userAgent._until((text) => text !== 'Overridden'), /Electron/);
    t.match((await rejection(sum(tool))).message, /No target available/);
    await page.window.release('still here');
    t.deepEqual([await released, await body.tagName], ['still here', 'BODY']);
    await tool.attach();
    t.equal(await sum(tool), 3);
  });

  test('the app hears a detach when its window closes', async (t, { open, near }) => {
    const page = await open(near('Brief'));
    const window = await page.browserWindow._keep();
    await window._run(attach);
    await page.close();
    t.deepEqual(await window.heard._until((heard) => heard.length > 0), ['detach: target closed']);
  });

  test('the page takes calls while DevTools opens and closes', async (t, { app, open, near }) => {
    const page = await open(near('Inspected'));
    const { webContents } = page.browserWindow;
    const body = await page.window.document.body._keep();
    await webContents._run((contents) => {
      contents.openDevTools({ mode: 'bottom' });
      return new Promise((resolve) => contents.once('devtools-opened', () => resolve()));
    });
    t.equal(await body.tagName, 'BODY');
    await page.reload();
    t.equal(await webContents.isDevToolsOpened(), true);
    await webContents.closeDevTools();
    t.deepEqual(await titles(app.pages()), ['Home', 'Inspected']);
  });
});
