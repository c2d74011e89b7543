const { inEachEngine } = require('../fields/engines');
const { bundled } = require('./bundled');

const CODE = 'if (a["b"]) {\n      call(\'é 👩‍👩‍👧\', [1,\n\t2\n\n  } // (\n';

inEachEngine(bundled('monaco', ['editor.mjs', 'worker.mjs']), (test) => {
  // Monaco takes keys through an EditContext where the engine has one, unless it is told to use a textarea.
  for (const input of ['default', 'textarea']) {
    test(`fill replaces all of Monaco's text, exactly, with its ${input} input`, async (t, page, site) => {
      await page.goto(`${site.origin}/?${input}`);
      const ways = {
        'the editor': page.locator('.monaco-editor'),
        'its field': page.locator('textarea.inputarea, .native-edit-context'),
        'its role': page.getByRole('textbox'),
      };
      for (const [way, locator] of Object.entries(ways)) {
        await locator.fill(CODE + way);
        t.equal(await page.window.editor.getValue(), CODE + way, `by ${way}`);
      }
    });

    test(`Monaco is cleared and typed into with its ${input} input`, async (t, page) => {
      const editor = page.locator('.monaco-editor');
      await editor.clear();
      t.equal(await page.window.editor.getValue(), '');
      await editor.pressSequentially('x = f(');
      t.equal(await page.window.editor.getValue(), 'x = f()', 'a key closes its bracket');
      await page.getByRole('textbox').pressSequentially('1, "é😀");\ny');
      t.equal(await page.window.editor.getValue(), 'x = f(1, "é😀");\ny');
    });
  }
});
