const { withDesk } = require('./desk');

withDesk((test) => {
  for (const command of ['eval', 'eval-main']) {
    test(`${command} takes expressions and statements, as a console does`, async (t, { ask }) => {
      const scripts = [
        ['-1', -1],
        ['{ a: [1, null] }', { a: [1, null] }],
        ['1, 2', 2],
        ['6 * 7; // the answer', 42],
        ['const a = "x;y"; a + ";"', 'x;y;'],
        ['if (true) { 3 } else { 4 }', 3],
        ['await Promise.resolve(5)', 5],
        ['async () => 7', 7],
        ['(function () { return 8 })()', 8],
        ['globalThis.calls = 0; var n = 1; n + calls', 1],
        ['const b = await 6; return b', 6],
        ['`one\n  ${2}`', 'one\n  2'],
        ['[1n, NaN, new Set([1]), new Date(0)]', ['1', 'NaN', [1], '1970-01-01T00:00:00.000Z']],
        ['const c = {}; c.c = c; c', { c: '[Circular]' }],
      ];
      for (const [script, result] of scripts) t.deepEqual(await ask(command, script), { result }, script);
    });

    test(`${command} does not call a function that a script only assigns`, async (t, { say }) => {
      await say(command, 'globalThis.ran = false; globalThis.handler = () => (ran = true)');
      await say(command, 'globalThis.handler = () => (ran = true)');
      t.equal(await say(command, 'ran'), 'false');
    });

    test(`a script of ${command} that throws or does not parse is eval_error`, async (t, { fail }) => {
      t.equal(await fail(command, 'none.x'), 'eval_error: the app threw ReferenceError: none is not defined');
      t.match(await fail(command, '1 +'), /^eval_error: the source is not valid JavaScript/);
      t.match(await fail(command, 'new Promise(() => {})', '--timeout', '500'), /^timeout: .*not settled/);
    });
  }

  test("eval-main has Electron's modules in scope, and a script may declare them too", async (t, { say }) => {
    t.equal(await say('eval-main', 'BrowserWindow.getAllWindows().length'), '1');
    t.equal(
      await say('eval-main', '[app.getName(), electron.app.name, process.type] + ""'),
      'desk,desk,browser',
    );
    t.equal(await say('eval-main', 'const { app } = require("electron"); app.getVersion()'), '1.0.0');
    t.equal(
      await say('eval-main', '`${typeof ipcMain.on} ${[...webContents.getAllWebContents()].length}`'),
      'function 1',
    );
  });

  test('what eval declares with var or function stays for the next command', async (t, { say }) => {
    await say('eval', 'var base = 2; function twice(n) { return n * 2 }');
    t.equal(await say('eval', 'twice(base)'), '4');
  });
});
