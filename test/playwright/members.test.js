const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { _electron, chromium, request, selectors } = require('penning/playwright');
const members = require('../../src/testing/playwright/unsupported/members.json');

/** The methods that 17 public Electron suites call. */
const IN_USE = {
  ElectronApplication: 'windows process waitForEvent browserWindow context on off once',
  Page: `url waitForTimeout on once $eval setViewportSize waitForEvent hover isClosed isVisible type $ bringToFront
    check context emulateMedia evaluateHandle focus getAttribute goBack innerText inputValue isChecked route
    setInputFiles waitForSelector waitForFunction waitForLoadState`,
  APIRequestContext: 'get post fetch',
  ConsoleMessage: 'text type',
  FileChooser: 'setFiles',
  BrowserContext: 'grantPermissions addInitScript close exposeFunction newCDPSession pages route',
  Tracing: 'start stop',
  Locator: 'dispatchEvent elementHandle ariaSnapshot highlight page selectText type waitForFunction',
  ElementHandle: 'type evaluateHandle jsonValue selectText waitForSelector evaluate click',
  Frame: 'dispatchEvent waitForTimeout',
  Clock: 'fastForward install runFor setSystemTime',
  Route: 'abort fulfill',
  CDPSession: 'send',
};

const names = (text) => text.split(/\s+/).filter(Boolean);
const isRefusal = (member) => member.name === 'refuse';
const objects = { BrowserType: chromium, APIRequest: request, Selectors: selectors };
let app;

test("the list of Playwright's members is that of its installed types", async (t) => {
  const { readMembers } = await import('../../scripts/playwright/read-members.mjs');
  t.deepEqual(members, readMembers(), 'if not, run node scripts/playwright-members.mjs');
});

test('an app gives an object of each kind', async (t) => {
  app = await _electron.launch({ args: [path.join(__dirname, '../apps/playwright-blank')] });
  const page = await app.firstWindow();
  const context = app.context();
  const during = async (name, act) => (await Promise.all([page.waitForEvent(name), act()]))[0];
  await page.waitForURL(/index\.html$/);
  await page.setContent('<input type="file"><a download href="data:,note">Save</a>');
  await page.route('**/mocked', (route) => (objects.Route = route).fulfill());
  page.once('dialog', (dialog) => (objects.Dialog = dialog).dismiss());
  await page.evaluate(() => window.confirm('Sure?'));
  Object.assign(objects, {
    ElectronApplication: app,
    BrowserContext: context,
    Page: page,
    Frame: page.mainFrame(),
    Locator: page.locator('a'),
    FrameLocator: page.frameLocator('iframe'),
    JSHandle: await page.evaluateHandle(() => window),
    ElementHandle: await page.$('a'),
    CDPSession: await context.newCDPSession(page),
    ConsoleMessage: await during('console', () => page.evaluate(() => console.log('Hello'))),
    FileChooser: await during('filechooser', () => page.click('input')),
    Download: await during('download', () => page.click('a')),
    Response: await during('response', () =>
      page.evaluate(() => fetch('http://127.0.0.1/mocked').then(String)),
    ),
  });
  objects.Request = objects.Response.request();
  for (const owner of ['BrowserContext', 'Page']) {
    for (const [name, kind] of names(members[owner].objects).map((entry) => entry.split(':')))
      objects[kind] = objects[owner][name];
  }
  t.deepEqual(
    Object.keys(members).filter((kind) => !objects[kind]),
    ['APIResponse'],
  );
});

test('every method that public suites call is there', async (t) => {
  for (const [kind, text] of Object.entries(IN_USE)) {
    const missing = names(text).filter((name) => isRefusal(objects[kind][name]));
    t.deepEqual(missing, [], kind);
  }
});

test('every other method is there, or fails with unsupported and a remedy of its own', async (t) => {
  for (const [kind, object] of Object.entries(objects)) {
    const wrong = [];
    for (const name of new Set(names(`${members[kind].sync} ${members[kind].async}`))) {
      if (typeof object[name] !== 'function') wrong.push(`${name} is missing`);
      else if (isRefusal(object[name])) {
        const error = await (async () => object[name]())().catch((thrown) => thrown);
        const named = error.code === 'unsupported' && error.message.includes(`.${name}()`);
        if (!named || error.message.includes('docs/playwright.md')) wrong.push(error.message);
      }
    }
    t.deepEqual(wrong, [], kind);
  }
});

test("a refusal rejects or throws as Playwright's method would, and points at the test's line", async (t) => {
  const error = await objects.Page.pdf().catch((thrown) => thrown);
  t.match(error.message, /^unsupported: Penning does not have Playwright's Page\.pdf\(\)\. Use .*printToPDF/);
  t.match(error.stack.split('\n')[1], /members\.test\.js/);
  t.throws(() => objects.Page.workers(), /unsupported/);
  const script = await objects.Page.addInitScript('window.added = true');
  t.equal((await script.dispose().catch((thrown) => thrown)).code, 'unsupported');
});

test('the docs name every method of a page, a locator and a context that is refused', async (t) => {
  const docs = fs.readFileSync(path.join(__dirname, '../../docs/playwright.md'), 'utf8');
  const section = docs.slice(docs.indexOf('## What is missing'));
  for (const kind of ['Page', 'Locator', 'BrowserContext']) {
    const all = names(`${members[kind].sync} ${members[kind].async}`);
    const unnamed = all.filter((name) => isRefusal(objects[kind][name]) && !section.includes(`\`${name}\``));
    t.deepEqual(unnamed, [], kind);
  }
});

test('the app closes', async (t) => {
  await app.close();
  t.throws(() => process.kill(app.pid, 0), /ESRCH/);
});
