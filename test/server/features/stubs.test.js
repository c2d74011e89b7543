const { callback, connect } = require('penning');
const { rejection } = require('../../support/rejection');
const { withApp } = require('./fixture');

const test = withApp();
const greet = (app) => app.main.global.tools.greet('Ann');

test('a stub records the calls that the app makes, until it is restored', async (t, app) => {
  await app.evaluate(({ shell }) => void (global.original = shell.openExternal));
  const stub = await app.stub('shell.openExternal');
  await app.window.ipc.invoke('visit', 'about:blank');
  t.deepEqual(await stub.calls(), [['about:blank']]);
  t.ok(await app.evaluate(({ shell }) => shell.openExternal('about:blank') instanceof Promise));
  await stub.restore();
  await stub.restore();
  t.ok(await app.evaluate(({ shell }) => shell.openExternal === global.original));
  t.equal((await stub.calls()).length, 2);
});

test('a stub gives a value, or runs a function in the app or in the test', async (t, app) => {
  const cases = [
    [new Date(5), new Date(5)],
    [(name) => `${name} ${process.type}`, 'Ann browser'],
    [callback((name) => `${name} ${process.pid}`), `Ann ${process.pid}`],
  ];
  for (const [replacement, expected] of cases) {
    const stub = await app.stub('global.tools.greet', replacement);
    t.deepEqual(await greet(app), expected);
    await stub.restore();
  }
});

test('a chain, a module, an inherited method and a dialog can be stubbed', async (t, app) => {
  const stubs = [
    await app.stub(app.page.browserWindow.getTitle, 'Mine'),
    await app.stub("require('os').hostname", 'box'),
    await app.stub('app.getVersion', '9.9'),
    await app.stub('dialog.showOpenDialog', { filePaths: ['a'] }),
  ];
  t.equal(await app.page.browserWindow.getTitle(), 'Mine');
  t.equal(await app.main.require('os').hostname(), 'box');
  t.equal(await app.main.app.getVersion(), '9.9');
  t.deepEqual(await app.main.dialog.showOpenDialog({}), { filePaths: ['a'] });
  for (const stub of stubs) await stub.restore();
  t.equal(await app.page.browserWindow.getTitle(), 'Desktop');
  t.equal((await app.main.dialog.showOpenDialog({})).canceled, true);
});

test('a method of screen, which is a proxy, can be stubbed', async (t, app) => {
  const { id } = await app.main.screen.getPrimaryDisplay();
  const stub = await app.stub('screen.getPrimaryDisplay', { id: -5 });
  t.equal(await app.main.screen.getPrimaryDisplay().id, -5);
  await stub.restore();
  t.equal(await app.main.screen.getPrimaryDisplay().id, id);
});

test('stubs of one function can be restored in any order', async (t, app) => {
  const stubs = [];
  for (const value of [0, 1, 2]) stubs.push(await app.stub('global.tools.greet', value));
  for (const [index, expected] of [
    [1, 2],
    [2, 0],
    [0, 'Hello Ann'],
  ]) {
    await stubs[index].restore();
    t.equal(await greet(app), expected);
  }
});

test("disconnecting restores that client's stubs only", async (t, app) => {
  const mine = await app.stub('global.tools.greet', 'mine');
  const other = await connect(app.address);
  await other.stub('global.tools.greet', 'other');
  t.equal(await greet(app), 'other');
  await other.close();
  t.equal(await greet(app)._until('mine'), 'mine');
  await mine.restore();
  t.equal(await greet(app), 'Hello Ann');
});

test('what is not a function of main cannot be stubbed', async (t, app) => {
  t.match(
    (await rejection(app.stub('shell.openExternl'))).message,
    /openExternl is not a function[^]*Did you mean openExternal/,
  );
  t.match((await rejection(app.stub('shel.openExternal'))).message, /Did you mean shell/);
  t.match((await rejection(app.stub('process.pid'))).message, /pid is not a function: it is \d+/);
  for (const target of ['', 5, app.window.alert])
    t.equal((await rejection(app.stub(target))).code, 'invalid_argument');
});

test("a named import from Node's own module follows a stub and its restore", async (t, app) => {
  await app.evaluate(async () => void (global.os = (await import('node:os')).default));
  const imported = () => app.evaluate(async () => (await import('node:os')).endianness());
  const stub = await app.stub('global.os.endianness', 'stubbed');
  t.equal(await imported(), 'stubbed');
  await stub.restore();
  t.match(await imported(), /^[BL]E$/);
});

test.close();
