const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { shopProject } = require('./shop');

const { folder, node, run, stored } = shopProject();
const WORDS = {
  TEST_PASSWORD: "hu'nter2é",
  TEST_PASSWORD_2: 'shadowy7',
  TEST_PASSWORD_3: 'framed88',
  TEST_PASSWORD_4: 'qZ 9x',
  TEST_PASSWORD_5: 'Grace',
  TEST_PASSWORD_6: 'entered5',
};
const LEAK = /nter2|shadowy7|framed88|qZ 9x|lost999|entered5/;
let printed = '';

async function say(...args) {
  const { stdout, stderr } = await run([...args, '--debug']);
  printed += stderr;
  return stdout.trim();
}

test('text typed into a password field is in no file, error or debug line', async (t) => {
  await say('launch', 'shop');
  await say('trace', 'start');
  await say('fill', '#user', 'Ada');
  await say('fill', '#word', WORDS.TEST_PASSWORD);
  await say('type', '#deep', WORDS.TEST_PASSWORD_2);
  await say('frame', 'switch', '1');
  await say('fill', '#inner', WORDS.TEST_PASSWORD_3);
  await say('fill', '#inner', '');
  await say('frame', 'reset');
  for (const key of ['q', 'Shift+KeyZ', 'Space', '9', 'x', 'Enter']) await say('press', key);
  await say('fill', '#none', 'lost999', '--timeout', '100');
  await say('click', '--text', 'Sign in');
  t.equal(await say('get', 'text', '[role=status]'), `Hello ${WORDS.TEST_PASSWORD}`);
  t.equal(await say('get', 'value', '#word'), WORDS.TEST_PASSWORD);
  t.equal(await say('get', 'value', '#user'), 'Ada');
  t.equal(await say('eval', 'frames[0].inner.value'), WORDS.TEST_PASSWORD_4);
  await say('wait', '--fn', `frames[0].inner.value === '${WORDS.TEST_PASSWORD_4}'`);
  await say('snapshot');
  t.match(await say('logs'), /signed in with hu'nter2é/);
  t.match(await say('ipc', 'list'), /sign-in "hu'nter2é"/);
  await say('eval', 'throw new Error(word.value)');
  await say('eval', "user.onkeyup = ({ key }) => key === 'Enter' && word.select()");
  await say('type', '#user', 'Grace\nentered5\n');
  await say('click', '--text', 'Sign in');
  t.equal(await say('get', 'text', '[role=status]'), 'Hello entered5', 'Enter has led to the password field');
  await say('restart');
  await say('ipc', 'invoke', 'echo', WORDS.TEST_PASSWORD_2);
  t.doesNotMatch(stored(), LEAK);
  const trace = fs.readFileSync(await say('trace', 'stop'), 'utf8');
  t.match(trace, /#user&#39; Ada[^]*#word&#39; •••[^]*penning press •••[^]*penning press Enter/);
  t.doesNotMatch(trace, LEAK);
  t.doesNotMatch(printed, LEAK);
  t.doesNotMatch(printed + stored(), /KeyZ/);
  await say('close');
});

test('the generated test takes each password from a variable', async (t) => {
  const code = await say('codegen');
  t.ok(code.includes(`environment: ${Object.keys(WORDS).join(', ')}.`));
  fs.writeFileSync(path.join(folder, 'shop.test.cjs'), code);
  const given = await node(['shop.test.cjs'], { env: WORDS });
  t.equal(given.status, 0, given.status === 0 ? 'it passes with them' : given.stdout);
  const lacking = await node(['shop.test.cjs']);
  t.equal(lacking.status, 1);
  t.match(lacking.stdout, /Set the environment variable TEST_PASSWORD to the password/);
});
