const { spawnSync } = require('node:child_process');
const { AWKWARD, withDesk } = require('./desk');
const { CLI } = require('./penning');

withDesk((test) => {
  test('any text arrives exactly, by fill and by type', async (t, { say, ask }) => {
    for (const text of [...AWKWARD, '--', '--debug', '']) {
      await say('fill', '#body', text);
      t.deepEqual(await ask('get', 'value', '#body'), { value: text });
    }
    await say('type', '#body', AWKWARD.join(''));
    t.deepEqual(await ask('get', 'value', '#body'), { value: AWKWARD.join('') });
    await say('fill', '#body', '--', '--json');
    t.equal(await say('get', 'value', '#body'), '--json');
  });

  test('a large result comes whole through a pipe, and a reader may leave early', async (t, {
    ask,
    env,
    folder,
  }) => {
    t.ok((await ask('eval', '"é😀".repeat(1e6)')).result === 'é😀'.repeat(1e6));
    const line = ['-c', '"$@" | head -c 3', 'sh', process.execPath, CLI, 'eval', '"a".repeat(1e6)'];
    const { stdout, stderr } = spawnSync('sh', line, { env, cwd: folder, encoding: 'utf8' });
    t.deepEqual([stdout, stderr], ['aaa', '']);
  });

  test('--debug writes to stderr, and leaves the one object alone', async (t, { run }) => {
    const { json, stderr } = await run(['eval', 'console.log("noise"), 1', '--debug', '--json']);
    t.deepEqual(json, { success: true, data: { result: 1 } });
    t.match(stderr, /connecting to/);
  });
});
