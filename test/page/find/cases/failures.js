const { rejection } = require('../../../support/rejection');

const failure = async (locator) => (await rejection(locator.textContent({ timeout: 50 }))).message;

module.exports = (test) => {
  test('a failure to find lists the nearest candidates', async (t, { page, show }) => {
    await show(
      '<button>Cancel</button><button id=save>Save</button><button hidden>Undo</button><a href=#>Help</a><label>Name<input type=checkbox></label>',
    );
    t.match(
      await failure(page.getByRole('button', { name: 'Sav e' })),
      /^element_not_found: [^]*1\. button "Save"/,
    );
    t.match(await failure(page.getByRole('button', { name: 'Undo' })), /1\. button "Undo" \(hidden\)/);
    t.match(await failure(page.getByRole('button', { name: 'Help' })), /1\. link "Help"/);
    t.match(await failure(page.getByRole('checkbox', { checked: true })), /"Name" \[checked=false\]/);
    t.match(await failure(page.getByRole('buton')), /The roles here are: button, checkbox, link/);
    t.match(await failure(page.locator('#svae').locator('b')), /1\. #save: <button id="save">/);
    t.match(await failure(page.getByLabel('Nane')), /1\. "Name" on <input/);
    t.match(await failure(page.getByText('Cancle')), /1\. <button> "Cancel"/);
    const filtered = await failure(page.locator('a').filter({ has: page.getByText('<b>"x"') }));
    t.ok(
      filtered.includes(`page.locator('a').filter({ has: page.getByText('<b>"x"') }).textContent()`),
      filtered.split('\n')[0],
    );
    t.match(filtered, /Before filter\(\), these match:\n +1\. <a/);
  });

  test('an ambiguous locator lists each match, and its stack starts in the test', async (t, {
    page,
    show,
  }) => {
    await show('<p>One</p><p>Two</p>');
    t.match(
      await failure(page.locator('p')),
      /^element_ambiguous: 2 elements[^]*1\. <p> "One"\n.*2\. <p> "Two"/,
    );
    const error = await rejection(page.locator('p').isVisible());
    t.equal(error.code, 'element_ambiguous');
    t.match(/^ +at .*/m.exec(error.stack)[0], /failures\.js/);
  });

  test('a bad selector fails without waiting, even with nothing to look in', async (t, { page, show }) => {
    await show('');
    for (const css of [
      '',
      'p[',
      'p >',
      'p,',
      ':nope',
      'p:not(:nope)',
      '//p[',
      'p >> ',
      '#1',
      '..p[',
      ':text-matches("(")',
      'p a=b',
      'html/body',
      '!p',
      ':nth-match(p)',
      ':near()',
    ]) {
      const error = await rejection(page.locator('none').locator(css).waitFor({ timeout: 2000 }));
      t.match(error.message, /^invalid_argument: .*is not a valid/, css);
    }
    const engine = await rejection(page.locator('label=Name').isHidden());
    t.match(engine.message, /^invalid_argument: .*no selector engine label=\. The engines are css/);
    t.match((await rejection(page.locator('role=link[nmae="a"]').count())).message, /no attribute nmae/);
    t.match((await rejection(page.locator('internal:role=link').count())).message, /Use getByRole/);
    t.throws(() => page.locator('text=/(/'), /invalid_argument: .*regular expression/);
    t.throws(() => page.getByRole('button', { nmae: 'x' }), /Did you mean name\?/);
    t.throws(() => page.getByText(1), /must be a string or a RegExp/);
    t.throws(() => page.locator('p').filter({ has: 'b' }), /has must be a locator/);
  });
};
