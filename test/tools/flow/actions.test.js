const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { withFlow } = require('./shared-flow');

const assetsPath = fs.mkdtempSync(path.join(os.tmpdir(), 'flow été-'));
process.on('exit', () => fs.rmSync(assetsPath, { recursive: true }));
fs.writeFileSync(path.join(assetsPath, 'a #1.html'), '<h1>Crème</h1>');
fs.writeFileSync(path.join(assetsPath, 'é.txt'), 'second');

const value = () => document.querySelector('input, select, textarea').value;

withFlow({ assetsPath }, (it) => {
  it('goto loads a file, a long data address, a site, and an address relative to it', async (t, {
    web,
    page,
  }) => {
    t.equal(await web.goto(path.join(assetsPath, 'a #1.html')).text('h1'), 'Crème');
    t.equal(await web.goto(`data:text/html,<h1 id=${'x'.repeat(400)}>Data`).text('h1'), 'Data');
    t.equal(await web.goto(page('<h1>Gone</h1>', { status: 404 })).text('h1'), 'Gone');
    t.equal(await web.goto('/next').text('h1'), 'next');
  });

  it('goto names an address that does not load', async (t, { web, page, failure }) => {
    t.match(
      await failure(web.goto(page('', { drop: 1 }))),
      /goto\("http.*could not load .*ERR_EMPTY_RESPONSE/,
    );
    t.match(await failure(web.goto('about:blank').goto('no-such.html')), /no-such.html is not an address/);
  });

  it('wait holds until an element exists, also a hidden one, or for a time', async (t, { web, page }) => {
    const add = () => void setTimeout(() => (document.body.innerHTML = '<p hidden>Late</p>'), 200);
    t.equal(await web.goto(page('<body>')).client(add).wait('p').text('p'), 'Late');
    const order = [];
    setTimeout(() => order.push('timer'), 100);
    await web.wait(150).run(() => order.push('action'));
    t.deepEqual(order, ['timer', 'action']);
  });

  it('type sends trusted keys to the first match, and text stays text', async (t, { web, page }) => {
    const text = `"Crème" <b>\${1}\\ 🍮`;
    web.goto(page('<input onkeydown="document.title = event.isTrusted"><input>'));
    t.equal(await web.type('input', text).client(value), text);
    t.equal(await web.text('title'), 'true');
  });

  it('type adds to the end of what a field holds', async (t, { web, page }) => {
    for (const html of ['<input value=a autofocus>', '<input type=email value=a>', '<textarea>a</textarea>'])
      t.equal(
        await web.goto(page(html)).type('input, textarea', 'b').type('input, textarea', 'c').client(value),
        'abc',
      );
  });

  it('type replaces text that is selected', async (t, { web, page }) => {
    web.goto(page('<input value=a onclick="select()">')).click('input');
    t.equal(await web.type('input', 'b').client(value), 'b');
  });

  it('click waits for its element, and clicks the first match', async (t, { web, page }) => {
    const button = '<button disabled onclick="this.append(event.isTrusted)"></button>';
    const enable = () => void setTimeout(() => (document.querySelector('button').disabled = false), 200);
    t.equal(
      await web
        .goto(page(button + button))
        .client(enable)
        .click('button')
        .text('button'),
      'true',
    );
  });

  it('neither a dialog nor an error of the page stops a flow', async (t, { web, page }) => {
    web.goto(page(`<button onclick="alert(1); this.append(confirm(2)); missing()"></button>`));
    t.equal(await web.click('button').text('button'), 'false');
  });

  it('select takes a label, a value or an index, and fires change', async (t, { web, page }) => {
    const options = '<option value=r>Red<option value=g>Green<option value=0>Blue';
    web.goto(page(`<select onchange="document.title = this.value">${options}</select>`));
    for (const [option, chosen] of [
      ['Green', 'g'],
      ['0', '0'],
      [0, 'r'],
      ['g', 'g'],
      [2, '0'],
    ])
      t.equal(await web.select('select', option).text('title'), chosen);
  });

  it('submit takes a form, a field or a button, whatever the fields are named', async (t, { web, page }) => {
    const fields = '<input name=submit value=1><input name=elements><input name=noValidate>';
    const form = page(`<form method=post action=/echo>${fields}<button name=go value=2>Go</button></form>`);
    const sent = 'echo submit=1&elements=&noValidate=';
    t.equal(await web.goto(form).submit('form').text('h1'), sent);
    t.equal(await web.goto(form).submit('input').text('h1'), sent);
    t.equal(await web.goto(form).submit('button').text('h1'), `${sent}&go=2`);
  });

  it("submit runs the form's handler, and says why a form cannot go", async (t, { web, page, failure }) => {
    web.goto(
      page(
        `<p>x</p><form onsubmit="document.title = 'Sent'; return false"><input name=mail required></form>`,
      ),
    );
    t.match(await failure(web.submit('form')), /submit\("form"\), failed: the form is not valid. mail: /);
    t.match(await failure(web.submit('p')), /<p> is no form, and is not in one/);
    t.equal(await web.type('input', 'x').submit('form').text('title'), 'Sent');
  });

  it('upload takes files from assetsPath, and names a missing one', async (t, { web, page, failure }) => {
    const files = () =>
      Promise.all(
        [...document.querySelector('input').files].map(async (file) => `${file.name} ${await file.text()}`),
      );
    web
      .goto(page('<input type=file multiple hidden>'))
      .upload('input', 'a #1.html', path.join(assetsPath, 'é.txt'));
    t.deepEqual(await web.client(files), ['a #1.html <h1>Crème</h1>', 'é.txt second']);
    t.match(await failure(web.upload('input', 'absent.png')), /upload.*flow été-.*absent\.png/);
  });

  it('actions work on a page with a strict CSP', async (t, { web, page }) => {
    const csp = "default-src 'none'; require-trusted-types-for 'script'";
    const fields =
      '<input name=q><input type=checkbox name=c><input type=checkbox name=d><select name=s><option>a<option>b</select>';
    web.goto(page(`<form method=post action=/echo>${fields}<input type=file></form>`, { csp }));
    web.wait('form').type('input', 'x').clickAll('[type=checkbox]').click('[name=d]').select('select', 1);
    t.equal(await web.upload('[type=file]', 'é.txt').client(value), 'x');
    t.equal(await web.submit('form').text('h1'), 'echo q=x&c=on&s=b');
  });

  it('a wrong argument fails its action, and says what is wanted', async (t, { web, failure }) => {
    t.match(await failure(web.goto()), /goto\(\), failed: the address must be a string .*not undefined/);
    t.match(await failure(web.click(3)), /the selector must be a string that is not empty, not 3/);
    t.match(await failure(web.click('a[')), /click\("a\["\), failed: .*selector/);
    t.match(await failure(web.wait(-1)), /the time must be a number of milliseconds, not -1/);
    t.match(await failure(web.type('input', 1234)), /the text must be a string, not of type number$/);
    t.match(await failure(web.select('select', 1.5)), /a label, a value or an index, not 1.5/);
    t.match(await failure(web.upload('input', ['a'])), /a file must be a string/);
  });
});
