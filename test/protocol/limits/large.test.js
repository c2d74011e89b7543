const test = require('tape');
const { launch_electron } = require('penning');
const { sandboxedApp } = require('../../chain/conformance/driven');

const NEARLY_ALL = 256 * 2 ** 20 - 1024;

// A sandboxed page is the longest way: the socket to main, and from there the DevTools protocol.
let app;
const run = (fn, ...args) => app.window._run(fn, ...args);

test('long texts sent together keep their emoji, wherever they are cut', async (t) => {
  app = await launch_electron({ app: sandboxedApp, timeout: 120_000 });
  const texts = ['"\n\\', '"\n\\x'].map((start) => start + '😀'.repeat(2_200_000));
  const echoes = await Promise.all(texts.map((text) => run((_, same) => same, text)));
  t.deepEqual(
    echoes.map((echo, index) => echo === texts[index]),
    [true, true],
  );
});

test('a result just under 256 MiB arrives', async (t) => {
  const text = await run((_, length) => 'a'.repeat(length - 1) + 'z', NEARLY_ALL);
  t.deepEqual([text.length, text.indexOf('z')], [NEARLY_ALL, NEARLY_ALL - 1]);
});

test('an argument just under 256 MiB arrives', async (t) => {
  const seen = await run((_, text) => [text.length, text.indexOf('z')], 'a'.repeat(NEARLY_ALL - 1) + 'z');
  t.deepEqual(seen, [NEARLY_ALL, NEARLY_ALL - 1]);
});

test('a long argument reaches a page that has replaced JSON', async (t) => {
  await app.page.goto('data:text/html,<script>JSON.parse = () => "junk"</script>');
  t.equal(await run((_, text) => text.length, '"'.repeat(5000)), 5000);
});

test('the app closes with no uncaught error', async (t) => t.equal(await app.close(), undefined));
