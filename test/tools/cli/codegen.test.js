const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { AWKWARD } = require('./desk');
const { appFolder, newProject } = require('./penning');

const { folder, data, json, node, run } = newProject();
const TEXT = AWKWARD.join('\n');
const LABEL = 'it\'s "`${odd}`" \\ é';
const ask = (...args) => data(args);
let code;

async function ref(role, name, index = 0) {
  const { refs } = await ask('snapshot');
  return `@${Object.keys(refs).filter((key) => refs[key].role === role && refs[key].name === name)[index]}`;
}

test('codegen prints the commands that succeeded, with roles and labels for refs', async (t) => {
  fs.cpSync(appFolder('cli-desk'), path.join(folder, 'desk'), { recursive: true });
  await ask('launch', 'desk');
  await ask('fill', await ref('textbox', 'To'), 'Ada');
  await ask('check', await ref('checkbox', 'Urgent'));
  await ask('select', await ref('combobox', 'Post'), 'Air');
  await ask('click', '--text', 'send');
  await ask('get', 'text', await ref('status', ''));
  await ask('click', await ref('button', 'Clear', 1));
  await ask('wait', '--text', 'Cleared sent');
  await ask('click', '--text', 'clear', '--scope-selector', '#drafts');
  t.equal((await json(['click', '@e9999'])).success, false);

  await ask('fill', await ref('textbox', 'Body'), TEXT);
  t.equal((await ask('get', 'value', '#body')).value, TEXT);
  await ask('eval', `document.querySelector('#sent button').textContent = ${JSON.stringify(LABEL)}`);
  await ask('click', await ref('button', LABEL));
  await ask('editor', 'set', '#notes', 'a\n\nb');
  await ask('editor', 'get', '#notes');
  await ask('eval-main', 'global.kept = `a\n  b`');
  await ask('eval-main', 'if (global.kept !== "a\\n  b")\n  throw new Error("changed") // a remark');
  await ask('eval-main', 'app.getName()');

  await ask('dialog', 'next', '--button', 'Discard');
  await ask('menu', 'click', 'File', 'Discard');
  await ask('wait', '--text', 'Discarded');
  await ask('is-visible', '#secret');
  await ask('click', '--text', 'print', '--scope-selector', 'iframe');
  await ask('scroll', 'down');
  await ask('wait', '--fn', 'scrollY > 0');
  await ask('get', 'url');
  await ask('close');

  code = (await run(['codegen'])).stdout;
  for (const line of [
    "const app = await launch_electron({ app: 'desk' });",
    "await page.getByLabel('To', { exact: true }).fill('Ada');",
    "await page.getByRole('button', { name: 'Send', exact: true }).click();",
    "await page.getByRole('status').element.innerText._until('Sent to Ada');",
    "await page.getByRole('button', { name: 'Clear', exact: true }).nth(1).click();",
    "await page.locator('#drafts').getByRole('button', { name: 'Clear', exact: true }).click();",
    'await app.evaluate(({ app }) => app.getName());',
  ])
    t.ok(code.includes(`\n  ${line}\n`), line);
  t.doesNotMatch(code, /@e\d/);
  t.notOk(code.includes(folder), 'no path of this machine is in it');
});

test('the generated test passes, with every text as it was typed', async (t) => {
  const check = `  require('node:assert').strictEqual(await page.locator('#body').inputValue(), ${JSON.stringify(TEXT)});`;
  fs.writeFileSync(
    path.join(folder, 'desk.test.cjs'),
    code.replace(/^\}\);$/m, () => `${check}\n});`),
  );
  const { status, stdout } = await node(['--test', '--test-reporter=tap', 'desk.test.cjs']);
  t.equal(status, 0, status === 0 ? 'it exits with 0' : stdout);
  t.match(stdout, /^# pass 1$/m);
});

test('the generated test fails when the app misbehaves', async (t) => {
  const script = path.join(folder, 'desk', 'page.js');
  fs.writeFileSync(script, fs.readFileSync(script, 'utf8').replace('Sent to', 'Lost for'));
  const { status, stdout } = await node(['--test', '--test-reporter=tap', 'desk.test.cjs']);
  t.equal(status, 1);
  t.match(stdout, /Lost for Ada/);
});
