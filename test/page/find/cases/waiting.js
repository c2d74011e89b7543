const { rejection } = require('../../../support/rejection');

module.exports = (test) => {
  test('a read waits until exactly one element matches', async (t, { page, show }) => {
    await show('<p>old</p><p>new</p>');
    const texts = Promise.all([page.locator('p').textContent(), page.locator('i').textContent()]);
    await page.locator('p').first().element.outerHTML._set('<i>late</i>');
    t.deepEqual(await texts, ['new', 'late']);
  });

  test('waitFor sees each state, also when only a style sheet changes', async (t, { page, show }) => {
    await show('<style>p{display:none}</style><p>Hi</p>');
    const p = page.locator('p');
    await p.waitFor({ state: 'attached' });
    await p.waitFor({ state: 'hidden' });
    t.match((await rejection(p.waitFor({ timeout: 50 }))).message, /^timeout: .*display: none/);
    await Promise.all([p.waitFor(), page.evaluate('document.styleSheets[0].deleteRule(0)')]);
    t.match((await rejection(p.waitFor({ state: 'hidden', timeout: 50 }))).message, /is still visible/);
    await Promise.all([p.waitFor({ state: 'detached' }), page.evaluate('document.body.replaceChildren()')]);
    t.equal(await p.count(), 0);
  });

  test('element with _until finds the element afresh each time', async (t, { page, show }) => {
    await show('<input value=busy>');
    const { element } = page.locator('input');
    t.match((await rejection(element.value._until('done', { timeout: 50 }))).message, /^timeout: [^]*busy/);
    const done = element.value._until('done')._get();
    await element.remove();
    await page.window.document.body.innerHTML._set('<input value=done>');
    t.equal(await done, 'done');
    const missing = await rejection(page.locator('inptu').element.value._until('done', { timeout: 50 }));
    t.match(missing.message, /no element matches[^]*Nearest/);
  });

  test('waits carry on across a navigation, to another site too', async (t, { page, show, far }) => {
    await show('<p>before</p>');
    const waits = Promise.all([
      page.getByRole('heading').textContent(),
      page.locator('p').element.textContent._until('after'),
      page.waitForFunction((title) => globalThis.document.title === title && 7, 'Far'),
      page.getByText('after').waitFor(),
      page.getByText('before').waitFor({ state: 'detached' }),
      page.waitForURL('**/Far?*'),
    ]);
    await page.title();
    await page.goto(far('Far', { body: '<h1>There</h1><p>after</p>' }));
    t.deepEqual((await waits).slice(0, 3), ['There', 'after', 7]);
  });

  test('waitForFunction awaits its function, and reports what it throws or last gave', async (t, {
    page,
    show,
  }) => {
    await show('');
    t.equal(
      await page.waitForFunction(async () => (globalThis.n = (globalThis.n ?? 0) + 1) > 2 && globalThis.n),
      3,
    );
    t.match(
      (await rejection(page.waitForFunction('0', undefined, { timeout: 50 }))).message,
      /^timeout: [^]*0/,
    );
    t.match((await rejection(page.waitForFunction('JSON.parse("{")'))).message, /^eval_error: /);
  });
};
