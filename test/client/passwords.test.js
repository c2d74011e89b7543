const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

const FORM = `<label>Name <input name="name"></label>
  <label>Password <input name="secret" type="password" oninput="this.setAttribute('value', this.value)"></label>
  <label>Locked <input type="password" disabled></label>`;

async function reportOf(t, app) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-passwords-'));
  t.teardown(() => fs.rmSync(folder, { recursive: true }));
  const markup = fs.readFileSync(await app.report(folder), 'utf8');
  return markup
    .replace(/data:image[^"]*/g, '')
    .replace(/&#(\d+);/g, (_all, code) => String.fromCharCode(code));
}

withPlainApp((test) => {
  test('every way of typing masks a password in the steps, and shows other text', async (t, {
    app,
    near,
    open,
  }) => {
    const page = await open(near('form', { body: FORM }));
    const field = page.getByLabel('Password');
    await page.getByLabel('Name').fill('Ada Lovelace');
    t.equal(await field.fill('tulip-one'), undefined);
    await field.pressSequentially('tulip-two');
    await page.keyboard.type('tulip-three');
    await page.keyboard.insertText('tulip-four');
    await field.press('§');
    await page.keyboard.press('¶');
    await field.press('End');
    const report = await reportOf(t, app);
    t.doesNotMatch(report, /tulip|§|¶/);
    for (const step of ["fill('Ada Lovelace')", 'fill(•••)', 'type(•••)', "press('End')"])
      t.ok(report.includes(step), step);
  });

  test('a fill that fails does not show its text', async (t, { near, open }) => {
    const page = await open(near('form', { body: FORM }));
    for (const label of ['Locked', 'Missing']) {
      const error = await rejection(page.getByLabel(label).fill('orchid99', { timeout: 100 }));
      t.match(error.message, /\.fill\(•••\)/);
      t.doesNotMatch(error.stack, /orchid/);
    }
  });

  test('a password that the app repeats is masked in errors, logs and addresses', async (t, {
    app,
    near,
    open,
  }) => {
    const page = await open(near('form', { body: `<form>${FORM}</form>` }));
    const field = page.getByLabel('Password');
    await field.fill("lily's & 7");
    const error = await rejection(field.element.value._until('other', { timeout: 50 }));
    t.match(error.message, /Last value: '•••'/);
    await page.evaluate(() => {
      const form = new FormData(document.forms[0]);
      console.log(JSON.stringify({ password: form.get('secret') }));
      history.replaceState(null, '', `?${new URLSearchParams(form)}`);
    });
    const report = await reportOf(t, app);
    t.doesNotMatch(report, /lily/);
    t.match(report, /"password":"•••"/);
    t.match(report, /secret=•••/);
  });
});
