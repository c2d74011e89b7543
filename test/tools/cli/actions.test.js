const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { shopProject } = require('./shop');

const { ask, data, folder, json, run, status } = shopProject();
const inFolder = (name) => path.join(folder, name);

test('an action that opens a window says so', async (t) => {
  await ask('launch', 'shop', '--remote-debugging-port=0');
  const { stdout, stderr } = await run(['click', '--text', 'Help']);
  t.deepEqual([stdout, stderr], ['', 'A window opened: "Help". To act in it: penning window switch 1\n']);
  const { windows, dialogs } = (await ask('menu', 'click', 'Help', 'About')).opened;
  t.deepEqual([windows.map(({ index, title }) => [index, title]), dialogs], [[[2, 'Help']], []]);
  const quiet = await run(['hover', '#pear', '--json']);
  t.deepEqual([quiet.json.data, quiet.stderr], [{}, ''], 'one that opens nothing says nothing');
  await ask('eval-main', 'BrowserWindow.getAllWindows().filter((w) => w.id > 1).forEach((w) => w.destroy())');
});

test('over a DevTools port too, and commands stay in their window', async (t) => {
  const profile = (await ask('eval-main', "app.getPath('userData')")).result;
  const [port] = fs.readFileSync(path.join(profile, 'DevToolsActivePort'), 'utf8').split('\n');
  const byPort = (...args) => ask(...args, '--name', 'by port');
  await byPort('connect', port);
  const [{ index, title }] = (await byPort('click', '--text', 'Help')).opened.windows;
  t.deepEqual([index, title], [1, 'Help']);
  t.equal((await byPort('get', 'title')).title, 'Shop');
  t.equal((await byPort('window', 'switch', '1')).title, 'Help');
  await ask('eval-main', 'BrowserWindow.getAllWindows().filter((w) => w.id > 1).forEach((w) => w.destroy())');
});

test('an action that opens a dialog says so, with its answer', async (t) => {
  t.match(
    (await run(['click', '--text', 'Ask'])).stderr,
    /^A dialog opened: message: Sure\? \[No, Yes\] -> no answer\. To answer it, run penning dialog next/,
  );
  await ask('dialog', 'next', '--button', 'Yes');
  const { dialogs } = (await ask('click', '--text', 'Ask')).opened;
  t.deepEqual(
    dialogs.map(({ answer }) => answer),
    [{ button: 'Yes' }],
  );
  t.equal((await run(['click', '--text', 'Greet'])).stderr, 'A dialog opened: alert: Hello -> no answer\n');
  await ask('dialog', 'next', '--button', 'Maybe');
  t.match((await json(['click', '--text', 'Ask'])).message, /Maybe/, 'an answer that does not fit fails it');
});

test('dblclick, drag and upload act as a user does', async (t) => {
  await ask('dblclick', '#pear');
  t.equal(await status(), 'Peeled');
  await ask('drag', '#pear', '#basket');
  t.equal(await status(), 'In the basket');
  for (const name of ['a é.txt', 'b.txt']) fs.writeFileSync(inFolder(name), name);
  await ask('upload', '[type=file]', 'a é.txt', 'b.txt');
  t.equal(await status(), 'a é.txt,b.txt');
  t.match((await run(['upload', '[type=file]', 'none.txt'])).stderr, /^invalid_command: .*none\.txt/);
});

test('get count and get attr print one value', async (t) => {
  t.equal((await run(['get', 'count', 'li'])).stdout, '2\n');
  t.deepEqual(await ask('get', 'count', 'table'), { count: 0 });
  t.equal((await run(['get', 'attr', '#pear', 'data-kind'])).stdout, 'fruit\n');
  t.deepEqual(await ask('get', 'attr', '#pear', 'href'), { value: null });
});

test('ipc sends and lists messages', async (t) => {
  t.deepEqual((await ask('ipc', 'invoke', 'echo', '{"a b":1}', 'text', '-5')).result, [
    { 'a b': 1 },
    'text',
    -5,
  ]);
  await ask('ipc', 'send', 'say', 'Sold out');
  await ask('wait', '--text', 'Sold out');
  await ask('ipc', 'emit', 'sign-in', 'a key');
  t.match((await run(['logs'])).stdout, /signed in with a key/);
  t.equal((await run(['ipc', 'list', 'say'])).stdout, '[send to-page] say "Sold out"\n');
  t.match((await json(['ipc', 'invoke', 'eho'])).message, /Did you mean echo\?/);
});

test('eval reads a file or stdin, in any common encoding', async (t) => {
  const script = "// A remark\r\nconst text = 'é €';\r\ntext;\r\n";
  const wide = (text) => Buffer.from(text, 'utf16le');
  const encodings = {
    'UTF-8': Buffer.from(script),
    'UTF-8 with a mark': Buffer.from(`\uFEFF${script}`),
    'UTF-16 LE': wide(`\uFEFF${script}`),
    'UTF-16 BE': wide(`\uFEFF${script}`).swap16(),
    'UTF-16 with no mark': wide(script),
    'Windows-1252': Buffer.from(script.replace('€', '\x80'), 'latin1'),
  };
  for (const [name, bytes] of Object.entries(encodings)) {
    fs.writeFileSync(inFolder('my é.js'), bytes);
    t.equal((await ask('eval', '--file', 'my é.js')).result, 'é €', name);
  }
  t.equal((await data(['eval-main', '-'], { input: encodings['UTF-16 LE'] })).result, 'é €');
  const refusal = async (args, input) => (await run(['eval', ...args], { input })).stderr;
  t.match(
    await refusal(['--file', 'none.js']),
    /^invalid_command: the script could not be read from none\.js/,
  );
  t.match(await refusal(['-'], ''), /^invalid_command: stdin is empty/);
  t.match(await refusal(['-'], Buffer.from('1\0\0\0')), /^invalid_command: stdin is not text/);
  t.match(await refusal(['1', '--file', 'my é.js']), /not both/);
});

test('reload leaves the frame and keeps the storage, which reset clears', async (t) => {
  await ask('eval', 'localStorage.cart = "pear"');
  await ask('frame', 'switch', '1');
  await ask('reload');
  t.equal(await status(), 'Ready');
  t.equal((await ask('eval', 'localStorage.cart')).result, 'pear');
  await ask('reset');
  t.equal((await ask('eval', 'localStorage.length')).result, 0);
});

test('a trace holds the commands between start and stop, also after the app has closed', async (t) => {
  t.match((await json(['trace', 'stop'])).message, /no trace has been started/);
  await ask('trace', 'start');
  t.match((await json(['trace', 'start'])).message, /started already/);
  await ask('dblclick', '#pear');
  await ask('eval', 'console.log("in" + "side")');
  await ask('restart');
  await json(['click', '#none', '--timeout', '100']);
  await ask('close');
  t.equal((await json(['trace', 'stop', 'trace.zip'])).error, 'invalid_command');
  t.equal((await json(['trace', 'stop', 'b.txt/trace.html'])).error, 'invalid_command');
  const html = fs.readFileSync((await ask('trace', 'stop', 'out/é.html')).path, 'utf8');
  t.match(html, /<title>Failed: penning click &#39;#none&#39;/);
  t.match(html, /penning dblclick[^]*penning eval[^]*penning restart/);
  t.equal(html.match(/inside/g).length, 1, 'a log line is there once');
  const { steps, dom } = JSON.parse(/id="data">(.*?)<\/script>/.exec(html)[1]);
  const textUpTo = ({ document, position }) =>
    JSON.stringify(dom.changes.filter((each) => each.document === document && each.position <= position));
  t.equal(steps.length, 4);
  t.deepEqual(
    [steps[0].before, steps[0].after, steps[1].before, steps[3].before].map((at) =>
      textUpTo(at).includes('"Peeled"'),
    ),
    [false, true, true, false],
    'each step has the page as it was',
  );
});
