// What the `try_server` line costs an app that is not under test.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { inTurns, table, verdict } = require('./measure');

const LIMIT_MS = 5;
const SCRIPT = `
  const start = performance.now();
  const started = require('penning').try_server({});
  const elapsed = performance.now() - start;
  if (started) throw new Error('try_server started a server. Unset its variable.');
  console.log(elapsed);
`;

/** Each sample needs a new process, in which nothing is loaded yet. */
const sample = () =>
  Number(
    execFileSync(process.execPath, ['-e', SCRIPT], { cwd: path.join(__dirname, '..'), encoding: 'utf8' }),
  );

module.exports = async (wanted) => {
  const name = "`require('penning')` and an idle `try_server`";
  if (!wanted.test(name)) return;
  const [elapsed] = await inTurns([sample], { rounds: 15 });
  table('In a normal run of the app', 'ms', `Under ${LIMIT_MS} ms`)(
    name,
    elapsed,
    verdict(elapsed < LIMIT_MS),
  );
};
