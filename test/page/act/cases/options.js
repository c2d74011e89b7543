const { rejection } = require('../../../support/rejection');

/** The messages of the warnings that `work` causes. */
async function warningsOf(work) {
  const messages = [];
  const note = ({ message }) => messages.push(message);
  process.on('warning', note);
  await work();
  process.off('warning', note);
  return messages;
}

module.exports = (check) => {
  check(
    'an unknown option is ignored, with one warning that names the line and the nearest option',
    async (t, { page, show }) => {
      await show('<button onclick="seen.push(event.button)">Go</button><input>');
      const [warning, ...more] = await warningsOf(async () => {
        for (const buton of ['right', 'middle']) await page.locator('button').click({ buton });
      });
      t.match(warning, /^locator\.click has no option buton.*Did you mean button\?\n +at .*options\.js:\d+/);
      t.deepEqual([more, await page.window.seen], [[], [0, 0]]);
      const others = await warningsOf(async () => {
        await page.locator('input').fill('a', { delay: 1 });
        await page.locator('input').inputValue({ timout: 1 });
        await page.keyboard.type('a', { dealy: 1 });
        await page.mouse.move(1, 1, { step: 2 });
        await page.screenshot({ fullpage: true });
        await page.screenshot({ quality: 50 });
        await page.locator('input').screenshot({ fullPage: true });
      });
      t.deepEqual(
        others.map((message) => /has no option (\w+)/.exec(message)[1]),
        ['delay', 'timout', 'dealy', 'step', 'fullpage', 'quality', 'fullPage'],
      );
    },
  );

  check("Playwright's options give no warning", async (t, { page, show }) => {
    await show('<input><input type=checkbox>');
    const [field, box] = await page.locator('input').all();
    const call = { timeout: 9000, signal: new AbortController().signal };
    const input = { ...call, noWaitAfter: true };
    const warnings = await warningsOf(async () => {
      await field.click({ ...input, scroll: 'auto', steps: 2, clickCount: 1, delay: 0 });
      await box.check({ ...input, force: true });
      await field.fill('a', input);
      await field.press('b', input);
      await field.waitFor(call);
      await field.snapshot(call);
    });
    t.deepEqual([warnings, await field.inputValue(call), await box.isChecked(call)], [[], 'ab', true]);
  });

  check(
    'an aborted call fails at once, and does nothing when its element comes',
    async (t, { page, show }) => {
      await show('');
      const button = page.locator('button');
      const controller = new AbortController();
      const { signal } = controller;
      const calls = [
        button.click({ signal }),
        button.evaluate((element) => element.click(), undefined, { signal }),
        button.textContent({ signal }),
      ].map(rejection);
      await page.title();
      controller.abort('enough');
      for (const error of await Promise.all(calls))
        t.deepEqual([error.name, error.cause], ['AbortError', 'enough']);
      await page.window.document.body.innerHTML._set(
        '<button onclick="seen.push(event.shiftKey)">Go</button>',
      );
      t.match(
        (await rejection(button.click({ signal }))).message,
        /^page\.locator\('button'\)\.click.* was aborted: enough/,
      );
      await button.click({ modifiers: ['Shift'] });
      await button.hover();
      t.deepEqual(await page.window.seen, [true]);
      t.match((await rejection(button.click({ signal: 1 }))).message, /signal must be an AbortSignal/);
    },
  );

  check("a click's delay does not count against its timeout", async (t, { page, show }) => {
    await show('<p ondblclick="seen.push(event.detail)">Twice</p>');
    await page.locator('p').hover();
    await page.locator('p').dblclick({ delay: 800, timeout: 1000 });
    t.deepEqual(await page.window.seen, [2]);
  });

  check('with exposeFunctions, a function in the argument runs in the test', async (t, { page, show }) => {
    await show('<p>Hi</p>');
    const ending = '!';
    const arg = { all: [(text) => text + ending] };
    const shout = (element, { all }) => all[0](element.textContent);
    t.equal(await page.locator('p').evaluate(shout, arg, { exposeFunctions: true }), 'Hi!');
  });
};
