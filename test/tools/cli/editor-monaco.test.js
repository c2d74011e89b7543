const tape = require('tape');
const { bundled } = require('../../page/foreign/bundled');
const { withDesk } = require('./desk');

const site = bundled('monaco', ['editor.mjs', 'worker.mjs'])();
const CODE = 'if (a["b"]) {\n      call(\'é `${x}`\', [1,\n\n  } // (';
const LONG = Array.from({ length: 400 }, (_, at) => `line(${at});`).join('\n');
const SET = ['editor', 'set', '.monaco-editor'];
const GET = ['editor', 'get', '.monaco-editor'];
const GLOBAL = 'void (window.monaco = { editor: { getEditors: () => [editor] } })';

withDesk((test) => {
  for (const global of [false, true]) {
    const onMonaco = (title, body) =>
      test(`${title}, ${global ? 'with' : 'without'} the monaco global`, async (t, desk) => {
        const url = JSON.stringify((await site).origin);
        await desk.say('eval-main', `BrowserWindow.getAllWindows()[0].loadURL(${url})`);
        if (global) await desk.say('eval', GLOBAL);
        await body(t, desk);
      });

    onMonaco('Monaco takes any text exactly', async (t, { say, ask, ref }) => {
      for (const text of [CODE, '--flag', '']) {
        t.deepEqual(await ask(...SET, text), { text });
        t.equal(await say('eval', 'editor.getValue()'), text);
        t.deepEqual(await ask(...GET), { text });
      }
      await say('editor', 'set', await ref('textbox'), 'by ref');
      t.equal(await say('editor', 'get', '#editor'), 'by ref');
      for (const text of [`a${'\n'.repeat(60)}`, 'word '.repeat(3000), LONG]) {
        await say(...SET, text);
        t.ok((await ask('eval', 'editor.getValue()')).result === text, `${text.length} characters`);
      }
      const shown = await say(...GET);
      t.ok(shown.endsWith('line(398);\nline(399);') && LONG.endsWith(shown), 'the lines are in order');
      t.equal(shown === LONG, global, 'only the global gives lines that are out of view');
    });

    onMonaco('a read-only Monaco fails with what it shows', async (t, { say, fail }) => {
      await say('eval', 'editor.updateOptions({ readOnly: true })');
      for (const text of ['new', `new\n${'old line\n'.repeat(40)}`])
        t.match(
          await fail(...SET, text, '--timeout', '1500'),
          /^eval_error: .* It shows "old line\\n.*read-only$/,
        );
    });
  }
});

tape.onFinish(async () => (await site).close());
