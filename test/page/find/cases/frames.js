const { rejection } = require('../../../support/rejection');

module.exports = (test) => {
  test('frameLocator reaches nested and cross-origin frames', async (t, { page, show, near, far }) => {
    const inner = near('Inner', { body: '<button>Deep</button>' });
    await show(
      `<iframe id=a src="${far('Outer', { body: `<p>Far</p><iframe src="${inner}"></iframe>` })}"></iframe><iframe srcdoc="<p>Near"></iframe>`,
    );
    const deep = page.frameLocator('#a').frameLocator('iframe').getByRole('button');
    t.equal(await deep.textContent(), 'Deep');
    t.equal(await deep.element.ownerDocument.title, 'Inner');
    t.match(await deep.snapshot(), /^- button "Deep"/);
    t.equal(await page.frameLocator('iframe').last().locator('p').textContent(), 'Near');
    t.equal(await page.locator('p').count(), 0);
    const outer = page.frameLocator('#a');
    t.equal(await outer.locator('body', { has: outer.getByText('Far') }).count(), 1);
    t.equal(await outer.locator('body', { has: page.getByText('Far') }).count(), 1);
  });

  test('a wait in a frame outlasts a late iframe, its navigation and its replacement', async (t, {
    page,
    show,
    near,
    far,
  }) => {
    await show('');
    const put = (url) => page.window.document.body.innerHTML._set(`<iframe src="${url}"></iframe>`);
    const frame = page.frameLocator('iframe');
    const waits = Promise.all([
      frame.locator('h1').textContent(),
      frame.locator('p').element.textContent._until('3'),
    ]);
    waits.catch(() => {});
    await put(near('One', { body: '<p>1</p>' }));
    await frame.getByText('1').waitFor();
    await page.locator('iframe').element.src._set(far('Two', { body: '<p>2</p>' }));
    await frame.getByText('2').waitFor();
    await put(far('Three', { body: '<h1>Last</h1><p>3</p>' }));
    t.deepEqual(await waits, ['Last', '3']);
  });

  test('an iframe that is not there holds nothing', async (t, { page, show, far }) => {
    await show(`<iframe src="${far('Dialog', { body: '<p>Hi</p>' })}"></iframe>`);
    const p = page.frameLocator('iframe').locator('p');
    await p.waitFor();
    const hidden = p.waitFor({ state: 'hidden' });
    t.equal(await p.isVisible(), true);
    await Promise.all([hidden, page.locator('iframe').element.remove()]);
    t.deepEqual([await p.count(), await p.isVisible(), await p.allTextContents()], [0, false, []]);
    await page.frameLocator('iframe').frameLocator('iframe').locator('p').waitFor({ state: 'detached' });
  });

  test('a frame that is missing, ambiguous or no frame says so', async (t, { page, show }) => {
    await show('<iframe id=one></iframe><iframe></iframe><p>Hi</p>');
    const failure = async (css) =>
      (await rejection(page.frameLocator(css).locator('p').textContent({ timeout: 200 }))).message;
    t.match(await failure('#onn'), /^element_not_found: [^]*#one/);
    t.match(await failure('iframe'), /^element_ambiguous: /);
    t.match(await failure('p'), /^invalid_argument: .*iframe/);
  });
};
