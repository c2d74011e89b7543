const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const v8 = require('node:v8');
const vm = require('node:vm');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { connect, launch_electron } = require('penning');
const { expect } = require('penning/test');
const { launchBridgeApp, launchNodeApp } = require('../../support/bridge-apps');
const { startChromium } = require('../../support/chromium');
const { testExamples } = require('../../support/doc-examples');
const { rejection, thisLine } = require('../../support/rejection');

const appFolder = path.join(__dirname, '..', '..', 'apps', 'report-notes');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-report-'));
const reportDir = path.join(scratch, 'rapports d’été $&');
const file = path.join(reportDir, 'index.html');
const folder = path.join(scratch, 'asked');
const MARKUP = '"><img id=injected src=x></pre><script>document.title="ran"</script>';
const read = (name = file) => fs.readFileSync(name, 'utf8');
const count = (text, part) => text.split(part).length - 1;
let app;

test.onFinish(() => fs.rmSync(scratch, { recursive: true, force: true }));

test('an app whose calls succeed writes no report, and does not load the code for one', async (t) => {
  app = await launch_electron({ app: appFolder, reportDir });
  await app.findPage({ title: 'Help' });
  await app.page.getByRole('button', { name: 'Save' }).click();
  t.notOk(fs.existsSync(reportDir));
  t.notOk(Object.keys(require.cache).some((name) => name.endsWith(path.join('dist', 'report.js'))));
});

test('a failed call names a report that a browser shows, with the text of the app as text', async (t) => {
  await app.page.evaluate((text) => {
    globalThis.document.title = globalThis.document.querySelector('h1').textContent = text;
    console.log(text);
    globalThis.alert(text);
  }, MARKUP);
  const [error, line] = [await rejection(app.page.getByText(MARKUP + 1).click({ timeout: 200 })), thisLine()];
  t.equal(error.code, 'element_not_found');
  t.ok(error.message.endsWith(`\n\n  Report: ${file}`) && error.stack.includes(error.message));

  const chromium = await startChromium(pathToFileURL(file).href);
  t.teardown(chromium.stop);
  const browser = await connect({ devtools: chromium.port, reportDir: folder });
  const page = await browser.findPage({ title: 'Failed: page.getByText' });
  t.match(await page.locator('#failure').textContent(), /element_not_found/);
  t.ok((await page.locator('tr.failed').textContent()).includes(path.basename(line)), 'the line of the test');
  t.deepEqual(await page.evaluate('[...document.images].map((image) => image.naturalWidth > 99)'), [
    true,
    true,
  ]);
  t.equal(await page.locator('#injected, script').count(), 0);
  t.ok((await page.locator('#Logs + table').textContent()).includes(MARKUP));
  t.match(await page.locator('#Dialogs + table').textContent(), /Could not save/);
  t.match(await page.locator('.page').last().textContent(), /heading "How to take notes"/);

  await rejection(page.window.nothing.here);
  t.equal(count(read(path.join(folder, 'index.html')), '<img'), 1, 'a DevTools port gives a screenshot too');
  await browser.close();
});

testExamples('docs/debugging.md', () => ({ scope: { app, folder } }));

test('a failed assertion writes a report, which shows its line once', async (t) => {
  const failures = [
    () => expect(app.page.locator('h1')).toHaveText('Other', { timeout: 100 }),
    () => expect(app.window.Number(1)).toBe(2, { timeout: 100 }),
    () => expect(app.window.no.such).resolves.toBe(2),
  ];
  for (const fail of failures) {
    fs.rmSync(file);
    const { message } = await rejection(fail());
    t.equal(count(message, `Report: ${file}`), 1);
    t.match(message, /\n> \d+ \| /, 'the error has the line');
    t.match(read(), /<mark>.*expect\(app/, 'the excerpt has it');
    t.doesNotMatch(read(), /&gt; \d+ \| /, 'and the message above the excerpt does not');
  }
});

test('failures at the same time are in one report, and nothing else is left in the folder', async (t) => {
  await Promise.all([rejection(app.window.first.one), rejection(app.main.second.one)]);
  t.ok(read().includes('window.first.one') && read().includes('main.second.one'));
  t.deepEqual(fs.readdirSync(reportDir), ['index.html']);
});

test("a report lists the last 200 calls as they were sent, and none of the report's own", async (t) => {
  for (let index = 0; index < 205; index++) await app.window.String(index);
  const argument = { state: 'sent' };
  await app.window.Object(argument);
  argument.state = 'changed';
  await app.report(folder);
  const text = read(await app.report(folder));
  t.equal(count(text, '<tr id="step-'), 200);
  t.ok(text.includes('window.String(6)') && !text.includes('window.String(5)'));
  t.match(text, /state: &#39;sent/);
  t.match(text, /No call failed/);
});

test('the journal does not hold on to large arguments', async (t) => {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  const used = () => (collect(), process.memoryUsage().heapUsed);
  const before = used();
  for (let index = 0; index < 20; index++) {
    await app.main.global.isNaN(`${index}`.padEnd(1e6, 'x'));
    await app.evaluate(() => 0, `${index}`.padEnd(1e6, 'y'));
  }
  t.ok(used() - before < 10e6, 'less than 10 MB stays of 40');
});

test('a bad folder is refused, and never hides the error of a call', async (t) => {
  t.match((await rejection(app.report())).message, /must be a folder's path, not undefined/);
  t.match((await rejection(app.report(file))).message, /could not be written in/);
  t.match((await rejection(connect({ reportDir: 5 }))).message, /reportDir must be/);
  t.match((await rejection(launch_electron({ reportDir: '' }))).message, /reportDir .* must be a path/);
  const second = await connect({ ...app.address, reportDir: file });
  t.match((await rejection(second.window.no.such)).message, /^undefined_property[^]*No report: /);
  await second.close();
});

test('a page that hangs, then crashes, leaves the rest in the report', async (t) => {
  const help = await app.findPage({ title: 'Help' });
  await rejection(help.waitForFunction('(() => { for (;;); })()', undefined, { timeout: 100 }));
  t.match(read(), /No snapshot\. no answer in 2000 ms/);
  t.match(read(), /button &#34;Save/);
  process.kill(await help.browserWindow.webContents.getOSProcessId(), 'SIGKILL');
  await help.browserWindow.webContents.isCrashed()._until();
  await rejection(help.title());
  t.match(read(), /No snapshot\. page_gone/);
  t.match(read(), /button &#34;Save/);
});

test('a dead app leaves its stderr, and a call after close leaves the report alone', async (t) => {
  const error = await rejection(
    app.evaluate(({ process, require }) => {
      require('node:fs').writeSync(2, 'last <words>\n');
      process.kill(process.pid, 'SIGKILL');
    }),
  );
  t.equal(error.code, 'disconnected');
  const text = read();
  t.match(text, /id="Stderr"[^]*last &#60;words[^]*No pages\. disconnected[^]*id="step-/);
  await app.close();
  await rejection(app.page.title());
  t.equal(read(), text);
});

test('a main process that hangs still gives a report, with the steps that led there', async (t) => {
  const hung = await launch_electron({ app: appFolder });
  t.teardown(() => hung.close());
  await hung.findPage({ title: 'Help' });
  const hasty = await connect({ ...hung.address, timeout: 500, reportDir: path.join(scratch, 'hung') });
  t.teardown(() => hasty.close());
  const error = await rejection(
    hasty.evaluate(() => {
      for (;;);
    }),
  );
  t.match(error.message, /^timeout[^]*Report: /);
  t.match(read(path.join(scratch, 'hung', 'index.html')), /No pages\. [^]*id="step-/);
});

test('a server in a renderer gives its snapshot, and one in Node its steps', async (t) => {
  const renderer = await launchBridgeApp('page');
  t.teardown(() => renderer.close());
  t.match(read(await renderer.report(folder)), /No screenshot\. unsupported[^]*\[ref=e/);
  const node = await launchNodeApp({ cwd: scratch, reportDir: 'relative' });
  t.teardown(() => node.close());
  await rejection(node.window.no.such);
  t.match(read(path.join(scratch, 'relative', 'index.html')), /window\.no\.such[^]*No pages\. unsupported/);
});
