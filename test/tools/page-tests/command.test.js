const path = require('node:path');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { connect } = require('penning');
const { newProject } = require('../cli/penning');
const { startChromium } = require('../../support/chromium');
const { HARNESS, pageFiles, writeFiles } = require('./site');

const { folder, run, json, data } = newProject();
const page = `${HARNESS.replace('node_modules', '../node_modules')}<script>_tests.S = { a() {} };</script>`;
writeFiles(folder, {
  ...pageFiles('index', {
    script:
      '_tests.Cart = { adds() { window.ran = true; }, fails() { assert.fail(); } }; window.read = true;',
    before: '<script>window.names = Object.keys(window); window.timer = setTimeout;</script>',
  }),
  'both/TestRunner.html': page,
  'both/index.html': page,
  'one/index.html': page,
  'one/50% #1 (é).htm': page,
  'none/site.js': '',
});
const filesOf = ({ files }) => files.map(({ file }) => file);

test('with no page, TestRunner.html comes before index.html', async (t) => {
  t.deepEqual(filesOf(await data(['test'], { cwd: path.join(folder, 'both') })), ['TestRunner.html']);
});

test('a page is named with or without its ending, or by its folder, and runs once', async (t) => {
  const found = await data(['test', 'one', 'both/index', 'both/index.html', 'one/50% #1 (é).htm']);
  t.deepEqual(filesOf(found), ['one/index.html', 'both/index.html', 'one/50% #1 (é).htm']);
  t.deepEqual(found.totals, { passed: 3, failed: 0, skipped: 0 });
});

test('--grep selects by suite and name, and must select something', async (t) => {
  const { totals } = await data(['test', 'index', 'one', '--grep', '^Cart add']);
  t.deepEqual(totals, { passed: 1, failed: 0, skipped: 0 });
  const { status, stderr } = await run(['test', '--grep', 'nothing']);
  t.deepEqual([status, stderr], [1, 'tests_failed: no test matches --grep nothing\n']);
});

test('bad input is refused with its cause', async (t) => {
  const refusal = async (args, options) => (await json(['test', ...args], options)).message;
  t.match(await refusal([], { cwd: path.join(folder, 'none') }), /no TestRunner\.html or index\.html in/);
  t.match(await refusal(['index', 'gone']), /there is no gone\.html in .*Name a page/);
  t.match(await refusal(['index.js']), /index\.js is no HTML file: name the page that includes it/);
  t.match(await refusal(['--grep', '(']), /--grep takes a regular expression/);
  t.match(await refusal(['--reporter', 'dots']), /--reporter.*spec.*tap.*junit/);
  t.match(await refusal(['--timeout', '2s']), /--timeout.*2s/);
  if (process.platform === 'linux')
    t.match(await refusal(['--debug'], { env: { DISPLAY: '', WAYLAND_DISPLAY: '' } }), /there is no display/);
});

test('in an ordinary browser the harness only defines _tests', async (t) => {
  const browser = await startChromium(pathToFileURL(path.join(folder, 'index.html')).href);
  t.teardown(browser.stop);
  const app = await connect({ devtools: browser.port });
  await app.window.read._until(true);
  await app.window.document.readyState._until('complete');
  const seen = await app.page.evaluate(() => ({
    added: Object.keys(window).filter((name) => !window.names.includes(name) && !/penning/i.test(name)),
    sameTimer: window.timer === setTimeout,
  }));
  await app.close();
  t.deepEqual(seen, { added: ['names', 'timer', '_tests', 'read'], sameTimer: true });
});
