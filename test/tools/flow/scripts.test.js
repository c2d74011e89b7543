const { execFile } = require('node:child_process');
const path = require('node:path');
const { promisify } = require('node:util');
const test = require('tape');
const { runInNode } = require('../../support/node-script');

const run = (...args) => promisify(execFile)(process.execPath, args, { timeout: 40_000 });

test('a failure with no handler ends the script with 1, and leaves no Electron', async (t) => {
  const { code, stdout, stderr } = await runInNode(() => {
    const print = async ({ host }) => console.log(String(await host(() => process.pid)));
    require('penning/flow').flow().action('print', print).print().submit('body').print().end();
  });
  t.equal(code, 1);
  t.match(stderr, /action 2, submit\("body"\), failed/);
  t.throws(() => process.kill(Number(stdout), 0), /ESRCH/);
});

for (const [what, code, script] of [
  ['then alone', 1, (web) => web.wait(0).then(() => {})],
  ['a failure after an await', 1, (web) => web.then(() => void web.wait(0))],
  ['a then that throws', 1, (web) => web.end().then(() => JSON.parse('{'))],
  ['a catch that throws', 1, (web) => web.wait(0).catch(() => JSON.parse('{'))],
  ['a catch that throws later', 1, (web) => web.catch(() => JSON.parse('{')).then(() => void web.wait(0))],
  [
    'catch first',
    0,
    (web) =>
      web
        .catch(() => {})
        .wait(0)
        .end(),
  ],
  ['catch as a statement of its own', 0, (web) => (web.wait(0).then(() => {}), web.catch(() => {}))],
  ['catch before a later failure', 0, (web) => (web.catch(() => {}), setImmediate(() => web.wait(0)))],
  ['a handled await', 0, (web) => Promise.resolve(web.wait(0)).catch(() => {})],
]) {
  test(`a failing script with ${what} exits with ${code}`, async (t) => {
    const ended = await runInNode(
      `() => (${script})(require('penning/flow').flow({ electron: './absent' }))`,
    );
    t.equal(ended.code, code);
    t.match(ended.stderr, code ? /wait\(0\), failed|JSON/ : /^$/);
  });
}

test('functions that tsx compiled run in host and client', async (t) => {
  const { stdout } = await run('--import', 'tsx', path.join(__dirname, 'compiled.mts'));
  t.equal(stdout, '4 .b 6\n');
});

test('the example prints its order, and exits by itself after end', async (t) => {
  const { stdout, stderr } = await run(
    path.join(__dirname, '..', '..', '..', 'examples', 'flow', 'order.js'),
  );
  t.deepEqual({ stdout, stderr }, { stdout: 'Large pizza for Zoë, with olives and basil\n', stderr: '' });
});
