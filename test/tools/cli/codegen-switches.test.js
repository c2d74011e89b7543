const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { appFolder, newProject } = require('./penning');

const { folder, data, node } = newProject();
const ask = (...args) => data(args);

test('a generated test follows switches of window, frame and webview', async (t) => {
  await ask('launch', appFolder('cli-desk'));
  await ask('eval-main', 'global.openWindow()');
  await ask('window', 'switch', '1');
  await ask('fill', '#to', 'Second');
  await ask('frame', 'switch', '1');
  await ask('get', 'text', 'button');
  await ask('frame', 'reset');
  await ask('get', 'value', '#to');
  await ask(
    'eval',
    `letter.insertAdjacentHTML('afterend', '<webview src="data:text/html,<title>Guest</title><input>">')`,
  );
  await ask(
    'wait',
    '--fn',
    'try { return document.querySelector("webview").getTitle() === "Guest" } catch {}',
  );
  await ask('target', 'switch', '--match', 'guest');
  await ask('type', 'input', 'Third');
  t.equal((await ask('get', 'value', 'input')).value, 'Third');
  await ask('target', 'switch', '0');
  await ask('get', 'value', '#to');
  await ask('close');
  const generated = (await ask('codegen')).code;
  fs.writeFileSync(path.join(folder, 'switch.test.cjs'), generated);
  const { status, stdout } = await node(['--test', 'switch.test.cjs']);
  t.equal(status, 0, status === 0 ? 'it exits with 0' : stdout);
});
