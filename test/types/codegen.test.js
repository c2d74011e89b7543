// What `penning codegen` writes for a runner must run there, and its TypeScript must compile.
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { compile } = require('../support/compile');
const { shopProject } = require('../tools/cli/shop');

const modules = path.join(__dirname, '..', '..', 'node_modules');
const { ask, folder, node } = shopProject();
const codeFor = async (...flags) => (await ask('codegen', ...flags)).code;
const ODD = "frame.it's $1 ').waitFor();";

/** The file that a runner gets, and its command line before that. Mocha's and Jest's differ from tape's by one line. */
const RUNS = {
  node: ['node.test.ts', '--import', 'tsx'],
  vitest: ['vitest.test.ts', path.join(modules, 'vitest/vitest.mjs'), 'run', '--no-cache'],
  playwright: ['playwright.spec.ts', path.join(modules, '@playwright/test/cli.js'), 'test'],
};

async function runUnder(runner) {
  const [file, ...command] = RUNS[runner];
  fs.writeFileSync(path.join(folder, file), await codeFor('--runner', runner, '--typescript'));
  const { status, stdout, stderr } = await node([...command, file], { env: { TEST_PASSWORD: 'another' } });
  return { status, output: stdout + stderr };
}

test('with a runner, readings become its assertions', async (t) => {
  for (const name of ['tsx', 'tape', 'vitest', '@playwright'])
    fs.symlinkSync(path.join(modules, name), path.join(folder, 'node_modules', name), 'junction');
  fs.writeFileSync(path.join(folder, 'list.txt'), '');
  await ask('launch', 'shop');
  await ask('drag', '#pear', '#basket');
  await ask('get', 'text', '[role=status]');
  await ask('fill', '#user', ODD);
  await ask('get', 'value', '#user');
  await ask('get', 'count', 'li');
  const plain = await codeFor();
  t.ok(plain.includes("await page.locator('#pear').dragTo(page.locator('#basket'));"));
  t.ok(plain.includes("const { expect } = require('penning/test');"), 'with no flags, a count brings expect');

  for (const command of [
    ['editor', 'get', '#user'],
    ['fill', '#word', 'hunter2'],
    ['click', '--text', 'Sign in'],
    ['wait', '--text', 'Hello hunter2'],
    ['eval', 'window.untyped = `a\n  b`'],
    ['wait', '--fn', 'window.untyped === "a\\n  b"'],
    ['eval-main', 'global.untyped = require("node:path").basename(app.getAppPath())'],
    ['upload', '[type=file]', 'list.txt'],
    ['dblclick', '#pear'],
    ['get', 'attr', '#pear', 'data-kind'],
    ['get', 'attr', '#pear', 'href'],
    ['ipc', 'invoke', 'echo', '{"a-b":[1]}'],
    ['scroll', 'down'],
    ['get', 'url'],
    ['frame', 'switch', '1'],
    ['is-visible', '#none'],
    ['reload'],
    ['menu', 'click', 'Help', 'About'],
    ['window', 'switch', '1'],
    ['get', 'title'],
    ['reset'],
    ['get', 'count', 'li'],
    ['restart'],
    ['get', 'title'],
    ['close'],
  ])
    await ask(...command);
  const code = await codeFor('--runner', 'mocha');
  for (const line of [
    "const withApp = fixture({ app: 'shop' });",
    "await expect(frame.locator('#pear')).toHaveAttribute('data-kind', 'fruit');",
    "await expect(page).toHaveTitle('Help');",
  ])
    t.ok(code.includes(line), line);
  t.doesNotMatch(code, /_until/);
});

test('the TypeScript of every runner compiles', async (t) => {
  const files = {
    // These two runners bring no types of their own.
    'runners.d.ts': `declare module 'tape' { export default function test(title: string, body: () => unknown): void }
      declare module 'mocha' { export function it(title: string, body: () => unknown): void }`,
  };
  for (const runner of [...Object.keys(RUNS), 'tape', 'mocha', 'jest'])
    files[`${runner}.mts`] = await codeFor('--runner', runner, '--typescript');
  t.equal(await compile(files, { noUnusedLocals: true }), '');
});

test('the test passes under its runner', async (t) => {
  for (const runner of Object.keys(RUNS)) {
    const { status, output } = await runUnder(runner);
    t.equal(status, 0, status === 0 ? runner : `${runner}: ${output}`);
  }
});

test('it fails when the app misbehaves', async (t) => {
  const page = path.join(folder, 'shop', 'index.html');
  fs.writeFileSync(page, fs.readFileSync(page, 'utf8').replace('In the basket', 'On the floor'));
  const code = (await codeFor('--runner', 'tape')).replace(
    "{ app: 'shop' }",
    "{ app: 'shop', timeout: 2000 }",
  );
  fs.writeFileSync(path.join(folder, 'broken.test.cjs'), code);
  const { status, stdout } = await node(['broken.test.cjs']);
  t.equal(status, 1);
  t.match(stdout, /On the floor/);
});
