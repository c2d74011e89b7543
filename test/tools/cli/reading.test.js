const fs = require('node:fs');
const path = require('node:path');
const { PNG } = require('pngjs');
const { withDesk } = require('./desk');

const withoutRefs = (text) => text.replace(/ \[ref=e\d+\]/g, '');

withDesk((test) => {
  test('snapshot gives the tree and its refs, and its flags cut it down', async (t, { say, ask }) => {
    await say('eval', 'document.body.innerHTML = "<h1>Hi</h1><ul><li><button>Go</button></li></ul>[ref=e1]"');
    const tree = async (...flags) => withoutRefs(await say('snapshot', ...flags));
    const { snapshot, refs } = await ask('snapshot');
    t.equal(
      withoutRefs(snapshot),
      '- heading "Hi" [level=1]\n- list\n  - listitem\n    - button "Go"\n- text:',
    );
    t.deepEqual(
      Object.values(refs).map(({ role }) => role),
      ['heading', 'list', 'listitem', 'button'],
    );
    t.deepEqual(refs[/"Go" \[ref=(e\d+)/.exec(snapshot)[1]], { role: 'button', name: 'Go' });
    t.equal(await tree('-i'), '- button "Go"');
    t.equal(await tree('-s', 'ul'), '- list\n  - listitem\n    - button "Go"');
    t.equal(await tree('-c', '-s', 'ul'), '- button "Go"');
    t.equal(await tree('-d', '2', '-s', 'ul'), '- list\n  - listitem');
    t.equal(await tree('-ic'), '- button "Go"');
  });

  test('get and is-visible print one value, under its own key', async (t, { say, ask, ref }) => {
    t.deepEqual(await ask('get', 'text', await ref('heading')), { text: 'Letters' });
    t.deepEqual(await ask('get', 'value', '#post'), { value: 'slow' });
    t.deepEqual(await ask('get', 'title'), { title: 'Desk' });
    t.match((await ask('get', 'url')).url, /^file:.*cli-desk\/index\.html/);
    t.deepEqual(await ask('is-visible', await ref('heading')), { visible: true });
    t.equal(await say('is-visible', '#secret'), 'false');
    t.equal(await say('is-visible', '#none'), 'false');
  });

  test('a ref follows its element, and never names another after a navigation', async (t, {
    say,
    fail,
    ref,
  }) => {
    const heading = await ref('heading');
    await say('eval', 'document.body.append(document.querySelector("h1"))');
    t.equal(await say('get', 'text', heading), 'Letters');
    t.equal(await ref('heading'), heading);
    await say('eval-main', 'global.startOver()');
    t.notEqual(await ref('heading'), heading);
    t.match(await fail('click', heading), /^element_not_found: the ref @e\d+ is stale/);
    t.equal(await say('is-visible', heading), 'false');
  });

  test('screenshot saves the viewport or the whole document', async (t, { say, ask, data, folder }) => {
    const height = (file) => PNG.sync.read(fs.readFileSync(file)).height;
    const file = path.join(folder, 'new folder', 'é.png');
    t.deepEqual(await ask('screenshot', 'new folder/é.png'), { path: file });
    t.equal(height(file), Number(await say('eval', 'Math.round(innerHeight * devicePixelRatio)')));
    const full = await data(['screenshot', '--full'], { env: { TMPDIR: folder, TEMP: folder } });
    t.equal(path.dirname(full.path), folder, 'the default is the temporary folder');
    t.ok(height(full.path) > 2000);
  });

  test('each form of wait ends when its condition holds', async (t, { say, ref }) => {
    const spinner = await ref('paragraph');
    const forms = [
      ['#secret'],
      ['--text', 'all done'],
      ['--gone', '@spinner'],
      ['--gone', spinner],
      ['--fn', 'window.ready'],
    ];
    const waits = Promise.all(forms.map((form) => say('wait', ...form, '--timeout', '30000')));
    t.equal(await say('wait', '1'), '');
    await say('eval', 'secret.hidden = false; spinner.remove(); say("All done"); window.ready = 1');
    t.deepEqual(await waits, ['', '', '', '', '']);
    t.equal(await say('wait', await ref('button "Secret"')), '');
  });

  test('each form of wait times out with what it saw', async (t, { fail }) => {
    const wait = (...form) => fail('wait', ...form, '--timeout', '500');
    t.match(await wait('#none'), /^timeout: no element matches '#none'[^]*Waited 500 ms/);
    t.match(await wait('--text', 'Reddy'), /^timeout: no element shows the text 'Reddy'[^]*"Ready"/);
    t.match(await wait('--gone', '@spinner'), /^timeout: .*"Working" is still visible/);
    t.match(await wait('--fn', 'const a = 1; a > 2'), /^timeout/, 'statements need no eval');
    t.match(await wait('--fn', 'if (1) { 0 }'), /^eval_error: .* give its value with return$/);
    t.match(await wait('--fn', '1 > 2'), /^timeout: .*Last value: false/);
  });
});
