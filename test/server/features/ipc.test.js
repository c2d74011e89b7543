const { rejection } = require('../../support/rejection');
const { withApp } = require('./fixture');

const test = withApp();

test('invoke() calls a handler as the current page', async (t, app) => {
  t.equal(await app.ipc.invoke('add', 1, 2), 3);
  t.deepEqual(await app.ipc.invoke('who'), [
    await app.page.browserWindow.webContents.id,
    await app.page.url(),
  ]);
  t.equal((await rejection(app.ipc.invoke('fail'))).cause.message, 'out of paper');
  t.match((await rejection(app.ipc.invoke('addd'))).message, /no handler for "addd"[^]*Did you mean add\?/);
});

test('emit() reaches ipcMain.on, and send() the page', async (t, app) => {
  t.equal(await app.ipc.emit('double', 4), 8);
  await app.ipc.emit('ping', 'a');
  await app.ipc.send('pong', 1);
  t.deepEqual(await app.window.pongs._until((pongs) => pongs.length === 2), ['a', 1]);
  t.match((await rejection(app.ipc.emit('pingg'))).message, /no listener for "pingg"[^]*Did you mean ping\?/);
});

test('messages() lists the traffic both ways', async (t, app) => {
  const before = (await app.ipc.messages()).length;
  await app.window.ipc.send('ping', { at: new Date(5) });
  await app.window.ipc.invoke('add', 2, 3);
  await app.window.ipc.sendSync('double', 4);
  t.deepEqual(
    (await app.ipc.messages())
      .slice(before)
      .map(({ direction, kind, channel, args }) => [direction, kind, channel, args]),
    [
      ['to-main', 'send', 'ping', [{ at: new Date(5) }]],
      ['to-page', 'send', 'pong', [{ at: new Date(5) }]],
      ['to-main', 'invoke', 'add', [2, 3]],
      ['to-page', 'reply', 'add', [5]],
      ['to-main', 'sendSync', 'double', [4]],
    ],
  );
});

test("a handler's failure and handleOnce reach the page as they would untested", async (t, app) => {
  t.match((await rejection(app.window.ipc.invoke('fail'))).message, /RangeError: out of paper/);
  await app.main.ipcMain.handleOnce('once', () => 'yes');
  t.equal(await app.window.ipc.invoke('once'), 'yes');
  t.match((await rejection(app.window.ipc.invoke('once'))).message, /No handler registered/);
});

test('an invoke is recorded when Electron reads its map of handlers natively', async (t, app) => {
  await app.evaluate(({ ipcMain }) => {
    ipcMain.handle('native', (_event, value) => value + 1);
    return Map.prototype.get.call(ipcMain._invokeHandlers, 'native')({}, 1);
  });
  t.deepEqual(
    (await app.ipc.messages('native')).map(({ kind, args }) => [kind, args]),
    [
      ['invoke', [1]],
      ['reply', [2]],
    ],
  );
});

test('waitFor() gives the next message, and its timeout says what did come', async (t, app) => {
  const pong = app.ipc.waitFor('pong');
  await app.window.ipc.send('ping', 'b');
  t.deepEqual((await pong).args, ['b']);
  t.match(
    (await rejection(app.ipc.waitFor('pong', { timeout: 50 }))).message,
    /no message came on the channel "pong"[^]*came before the wait/,
  );
});

test('a wait on one channel does not excuse a mistake in another', async (t, app) => {
  await rejection(app.ipc.waitFor('never', { timeout: 20 }));
  const pong = app.ipc.waitFor('pong');
  t.match((await rejection(app.ipc.emit('nobody'))).message, /no listener/);
  await app.ipc.emit('ping');
  await pong;
});

test('the record is bounded in count and in size', async (t, app) => {
  const flood = (count, length) =>
    app.page.evaluate(
      (count, length) => {
        for (let index = 0; index < count; index++) window.ipc.send('flood', index, 'x'.repeat(length));
        return window.ipc.invoke('add', 0, 0);
      },
      count,
      length,
    );
  await flood(6000, 1);
  t.equal((await app.ipc.messages()).length, 5000);
  await flood(30, 500_000);
  const kept = await app.ipc.messages('flood');
  t.equal(kept.length, 15);
  t.equal(kept.at(-1).args[0], 29);
  await flood(1, 3_000_000);
  t.match((await app.ipc.messages('flood')).at(-1).args[1].description, /^too large to record/);
});

test.close();
