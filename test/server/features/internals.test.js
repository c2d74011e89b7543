const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { addressOf, commandCall, rawSocket } = require('../../support/raw-client');
const { rejection } = require('../../support/rejection');
const { folder } = require('./fixture');

/** Launches the app whose Electron lacks some internals. `refuses` and `warned` check what Penning says of them. */
async function launchAltered(suite, env) {
  const app = await launch_electron({ app: path.join(folder, 'altered.js'), inject: false, env });
  suite.teardown(() => app.close());
  const version = await app.main.process.versions.electron;
  const names = (text, need) => text.includes(`on Electron ${version}, `) && text.includes(need);
  const refuses = async (t, work, need) => {
    const { code, message } = await rejection(work);
    t.equal(code, 'unsupported');
    t.ok(names(message, need), message);
  };
  const warned = async (t, need) =>
    t.equal(
      (await app.logs()).filter(({ level, text }) => level === 'warn' && names(text, need)).length,
      1,
      need,
    );
  return { app, refuses, warned };
}

test('An Electron that lacks private parts', async (suite) => {
  const { app, refuses, warned } = await launchAltered(suite);

  suite.test('the app launches, and its page is driven', async (t) => {
    t.equal(await app.page.title(), 'Altered');
  });

  suite.test('without the map of handlers, IPC is not recorded in part', async (t) => {
    await refuses(t, app.ipc.invoke('add'), '_invokeHandlers');
    await refuses(t, app.ipc.messages(), '_invokeHandlers');
    await refuses(t, app.ipc.waitFor('add'), '_invokeHandlers');
    await app.evaluate(({ ipcMain }) => void ipcMain.on('one', (event) => (event.returnValue = 1)));
    t.equal(await app.ipc.emit('one'), 1);
  });

  suite.test('a read-only function is named in the log, or by the call that needs it', async (t) => {
    await warned(t, 'fork()');
    await refuses(t, app.dialogs.next({ filePath: '/saved.txt' }), 'showSaveDialog()');
  });

  suite.test('a function that can be assigned but not redefined is still replaced', async (t) => {
    t.equal(await app.main.Notification.isSupported(), true);
  });

  suite.test(
    'a menu is listed without the keys of its roles, and an item without click is refused',
    async (t) => {
      await app.evaluate(({ Menu, MenuItem }) => {
        delete MenuItem.prototype.getDefaultRoleAccelerator;
        Menu.getApplicationMenu().items[0].submenu.items[0].click = undefined;
      });
      t.equal((await app.menu.items())[0].submenu[0].label, 'Reload');
      await app.menu.items();
      await warned(t, 'getDefaultRoleAccelerator');
      await refuses(t, app.menu.click('View', 'Reload'), 'MenuItem.click');
    },
  );

  suite.test('import() names what it needs', async (t) => {
    await app.evaluate(({ require }) => {
      const { prototype } = require('node:module');
      const { _compile } = prototype;
      global.restore = () => void Object.assign(prototype, { _compile });
      delete prototype._compile;
    });
    const { message } = await rejection(app.evaluate(() => import('node:os')));
    await app.main.global.restore();
    t.match(message, /unsupported.*Module\._compile/);
  });

  suite.test("the newest versions' ways to remove notifications act on the recorded ones", async (t) => {
    const left = await app.evaluate(async ({ Notification }) => {
      for (const id of 'abcd')
        Object.assign(new Notification({ title: id }), { id, groupId: `of ${id}` }).show();
      const titles = async () => (await Notification.getHistory()).map(({ title }) => title).join('');
      const steps = [
        () => Notification.remove('a'),
        () => Notification.remove(['c']),
        () => Notification.removeGroup('of b'),
        () => Notification.removeAll(),
      ];
      const seen = [];
      for (const step of steps) seen.push((step(), await titles()));
      return seen;
    });
    t.deepEqual(left, ['bcd', 'bd', 'd', '']);
  });

  suite.test(
    "without a part of net's requests, a route is refused, and a listener gets the others",
    async (t) => {
      const server = http.createServer((request, response) => request.pipe(response)).listen(0, '127.0.0.1');
      t.teardown(() => (server.close(), server.closeAllConnections()));
      await once(server, 'listening');
      const url = `http://127.0.0.1:${server.address().port}/`;
      await app.evaluate(({ net }, url) => {
        global.requests = Object.getPrototypeOf(net.request(url));
        global.die = global.requests._die;
        delete global.requests._die;
      }, url);
      await refuses(
        t,
        app.route(url, (route) => route.abort()),
        '_die',
      );
      await app.page.route('**/other', (route) => route.abort());
      const socket = await rawSocket(await addressOf(app));
      t.teardown(socket.close);
      await socket.call(commandCall('driver', 'subscribe', 'main.network'));
      await app.evaluate((_electron, url) => fetch(url).then((response) => response.text()), url);
      // A reply comes after all earlier events.
      await socket.call(commandCall('driver', 'pages'));
      t.equal(socket.received.find(({ type }) => type === 'event').value.exchange.request.url, url);
      await warned(t, '_die');

      await app.evaluate(() => void (global.requests._die = global.die));
      const bodies = [];
      await app.route(url, (route) => (bodies.push(route.request().postData()), route.continue()));
      const echoed = await app.evaluate(({ net }, url) => {
        // The newest versions pass the body as an argument.
        const start = global.requests._startRequest;
        global.requests._startRequest = function () {
          const { body } = this._urlLoaderOptions;
          this._urlLoaderOptions.body = null;
          start.call(this, body);
        };
        return new Promise((resolve) => {
          const request = net.request({ url, method: 'POST' });
          request.on('response', (response) => {
            let text = '';
            response.on('data', (chunk) => (text += chunk)).on('end', () => resolve(text));
          });
          request.end('sent');
        });
      }, url);
      t.deepEqual([echoed, bodies], ['sent', ['sent']], 'a body that comes as an argument is kept');
    },
  );
});

test('A feature that cannot wrap a function fails alone', async (t) => {
  const { app, refuses } = await launchAltered(t, { READ_ONLY_POPUP: '1' });
  await refuses(t, app.menu.items(), 'popup()');
  t.deepEqual(await app.notifications.seen(), []);
});
