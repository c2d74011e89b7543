const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const test = require('tape');
const { flow } = require('penning/flow');
const { equipped, withFlow } = require('./shared-flow');

const requirePath = fs.mkdtempSync(path.join(os.tmpdir(), "flow d'été $& -"));
process.on('exit', () => fs.rmSync(requirePath, { recursive: true }));
fs.mkdirSync(path.join(requirePath, 'node_modules', 'greeting'), { recursive: true });
fs.writeFileSync(
  path.join(requirePath, 'node_modules', 'greeting', 'index.js'),
  'module.exports = "package"',
);
fs.writeFileSync(path.join(requirePath, 'réglages.json'), '"file"');

const required = () => [
  require('greeting'),
  require('./réglages.json'),
  require('réglages'),
  require('node:path').extname('a.b'),
];
const FOUND = ['package', 'file', 'file', '.b'];

withFlow({ requirePath }, (it) => {
  it('an own action gets its arguments as an array, and the flow waits for it', async (t, { web }) => {
    const order = [];
    web.action(
      'later',
      (_context, params) => new Promise((done) => setTimeout(() => done(params[1]()), params[0])),
    );
    t.equal(await web.later(50, () => order.push(1)).later(0, () => order.push(2)), 2);
    t.deepEqual(order, [1, 2]);
    t.equal(flow().later, undefined, 'another flow does not have it');
  });

  it('host has app, window, webContents and _require in scope', async (t, { web }) => {
    const scope = new Function(
      `return [app.isReady(), window.webContents === webContents, _require('electron').app === app]`,
    );
    t.deepEqual(await web.host(scope), [true, true, true]);
  });

  it('host can load a page and resolve with an event', async (t, { web, page }) => {
    const load = (url) => {
      window.loadURL(url);
      return new Promise((resolve) => window.webContents.once('dom-ready', resolve));
    };
    t.equal(await web.host(load, page('<h1>By host</h1>')).text('h1'), 'By host');
  });

  it("host has the project's require", async (t, { web, failure }) => {
    t.deepEqual(await web.host(required), FOUND);
    t.equal(await web.host(() => require('electron').app.isReady()), true);
    t.match(await failure(web.host(() => require('absent'))), /Cannot find module 'absent'/);
  });

  it("host and client see their arguments, and none of the script's variables", async (t, {
    web,
    failure,
  }) => {
    const join = async ([a, b], c) => new Map([[a + b, c]]);
    for (const name of ['host', 'client', 'hostEval', 'clientEval']) {
      t.deepEqual(
        await web.run((context) => context[name](join, [1, 2], '`${x}"')),
        new Map([[3, '`${x}"']]),
      );
      t.match(await failure(web.run((context) => context[name](() => join))), /join is not defined/);
    }
  });

  it('a method runs, and what has no source is refused', async (t, { web, failure }) => {
    t.equal(
      await web.client(
        {
          async double(n) {
            return n * 2;
          },
        }.double,
        2,
      ),
      4,
    );
    t.match(await failure(web.client(Math.max)), /a bound or built-in one has none/);
    t.match(await failure(web.host('1')), /the first argument of host must be a function/);
  });

  it('a rejection with no reason fails the action', async (t, { web, failure }) => {
    t.match(await failure(web.client(() => Promise.reject())), /client\(…\), failed: .*undefined/);
    t.match(await failure(web.run(() => Promise.reject())), /run\(…\), failed: it rejected with undefined/);
  });

  it("the error of host or client is the function's own, without its arguments", async (t, {
    web,
    failure,
  }) => {
    for (const name of ['host', 'client']) {
      const said = await failure(web[name](() => Promise.reject(new RangeError('Too\n\nfar')), 'hunter2'));
      t.match(said, /failed: the app threw RangeError: Too\s+far$/);
    }
  });

  it('context.page is the page, with its locators', async (t, { web, page }) => {
    web.goto(page('<h1>Title</h1>'));
    t.equal(await web.run((context) => context.page.getByRole('heading').textContent()), 'Title');
  });

  it('a page has no Node, and require in client names the setting', async (t, { web, page, failure }) => {
    web.goto(page('<script>document.title = [typeof require, typeof process, typeof module]</script>'));
    t.equal(await web.text('title'), 'undefined,undefined,undefined');
    t.equal(await web.client(() => typeof require + typeof process), 'undefinedundefined');
    t.equal(await web.host(() => window.webContents.getLastWebPreferences().sandbox), true);
    t.match(
      await failure(web.client(required)),
      /client has no require. Use host, or set nodeIntegration: true/,
    );
  });

  it('a page is granted no permission', async (t, { web }) => {
    t.equal(await web.client(() => Notification.requestPermission()), 'denied');
  });

  it('an action may close the window', async (t, { web }) => {
    t.equal(await web.host(() => (window.destroy(), 'closed')), 'closed');
  });
});

test("with nodeIntegration, client has the project's require", async (t) => {
  const web = equipped({ requirePath, nodeIntegration: true });
  t.deepEqual(await web.goto('data:text/html,<p>').client(required).end(), FOUND);
});

test('action refuses protected names, a name in use and what is no function', (t) => {
  const web = flow().action('mine', () => {});
  for (const name of ['then', 'catch', 'end', 'action'])
    t.throws(() => web.action(name, () => {}), /cannot be named \w+: then, catch, end, action are protected/);
  t.throws(() => web.action('mine', () => {}), /this flow already has such an action/);
  t.throws(() => web.action('other'), /the action other must be a function, not undefined/);
  t.throws(() => web.action('', () => {}), /an action's name must be a string/);
  t.end();
});
