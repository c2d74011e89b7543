const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { rejection } = require('../../../support/rejection');

module.exports = (check) => {
  check('check and uncheck click only when they must', async (t, { page, show, seen, $ }) => {
    await show(`<label><input type=checkbox onchange="note(checked)">Agree</label>
      <div role=checkbox aria-checked=false onclick="setTimeout(() => this.ariaChecked = true, 30)">Late</div>`);
    for (const action of ['check', 'check', 'uncheck', 'uncheck']) await $('input')[action]();
    await page.getByText('Agree').setChecked(true);
    t.deepEqual(await seen(), [true, false, true]);
    await $('div').check();
    t.equal(await $('div').getAttribute('aria-checked'), 'true');
  });

  check('check says when it cannot work', async (t, { show, seen, $ }) => {
    await show(
      `<input id=stuck type=checkbox onclick="note('click'); return false"><input id=r type=radio checked><p>Text`,
    );
    t.match((await rejection($('#stuck').check())).message, /was clicked, but did not become checked/);
    t.deepEqual(await seen(), ['click']);
    t.match((await rejection($('#r').uncheck())).message, /radio button, which cannot be unchecked/);
    t.match((await rejection($('p').check())).message, /is not a checkbox or a radio button/);
  });

  const redrawn = (keep, when) => `<div id=list></div><script>
    const draw = (on) => (list.innerHTML = '<input type=checkbox ' + (on ? 'checked' : '') + '>');
    list.onchange = ({ target }) => (list.replaceChildren(), ${when}(() => draw(${keep} && target.checked), 30));
    draw();
  </script>`;

  for (const [how, html, options] of [
    ['is forced', '<input type=checkbox onclick="return false">', { force: true }],
    ['is drawn anew', redrawn(false, 'queueMicrotask')],
    ['is drawn anew a little later', redrawn(false, 'setTimeout')],
    ['is put back by a timer', '<input type=checkbox onchange="setTimeout(() => this.checked = false)">'],
  ]) {
    check(`check fails on a box that ${how}, and is not checked`, async (t, { show, $ }) => {
      await show(html);
      t.match((await rejection($('input').check(options))).message, /did not become checked/);
    });
  }

  check(
    'check follows a box that is drawn anew, and lets one go that leaves its list',
    async (t, { show, $ }) => {
      await show(redrawn(true, 'setTimeout'));
      await $('input').check();
      t.equal(await $('input').element.checked, true);
      await show('<input type=checkbox onchange="this.remove()">'.repeat(2));
      await $('input').first().check();
      t.equal(await $('input').count(), 1);
    },
  );

  check('a dash does not change whether a box is checked', async (t, { show, seen, $ }) => {
    await show(
      `<input id=box type=checkbox checked onchange="note(checked)"><script>box.indeterminate = true</script>`,
    );
    await $('input').check();
    await $('input').uncheck();
    t.deepEqual(await seen(), [false]);
  });

  check('selectOption takes values, labels and indexes', async (t, { show, seen, $ }) => {
    const options = '<option value=r>Red<option value=g>Green<option value=b>Blue<option disabled>Grey';
    await show(
      `<select id=one onchange="seen.push(value)">${options}</select><select id=many multiple>${options}</select>`,
    );
    for (const choice of ['g', 'Blue', { index: 0 }, { label: 'Green' }])
      await $('#one').selectOption(choice);
    t.deepEqual(await seen(), ['g', 'b', 'r', 'g']);
    t.deepEqual(await $('#many').selectOption(['r', { value: 'b' }]), ['r', 'b']);
    t.deepEqual(await $('#many').selectOption([]), []);
    const failure = async (choice) =>
      (await rejection($('#one').selectOption(choice, { timeout: 300 }))).message;
    t.match(await failure('Pink'), /has no option.*Pink.*"Green" with the value "g"/s);
    t.match(await failure('Grey'), /is disabled/);
  });

  check('setInputFiles gives real files to a hidden input', async (t, { show, seen, $ }) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-files-'));
    t.teardown(() => fs.rmSync(folder, { recursive: true }));
    const files = ['café 1.txt', 'b.txt'].map((name) => path.join(folder, name));
    for (const file of files) fs.writeFileSync(file, 'content');
    await show(
      `<input id=many type=file multiple hidden onchange="note(files.length)"><input id=one type=file>`,
    );
    await $('#many').setInputFiles(files);
    t.deepEqual(await seen(), [2]);
    t.equal(await $('#many').element.files[0].name, 'café 1.txt');
    t.equal(await $('#many').element.files[0].text(), 'content');
    await $('#many').setInputFiles([]);
    t.equal(await $('#many').element.files.length, 0);
    t.match((await rejection($('#one').setInputFiles(files))).message, /takes one file, not 2/);
    t.match((await rejection($('#one').setInputFiles(`${files[0]}x`))).message, /there is no file/);
  });

  check('focus and blur fire their events', async (t, { show, seen, $ }) => {
    await show(`<input onfocus="note('focus')" onblur="note('blur')">`);
    await $('input').focus();
    await $('input').blur();
    t.deepEqual(await seen(), ['focus', 'blur']);
  });
};
