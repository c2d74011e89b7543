// The files in released/ were written by the release b238aff, in a session with test/apps/cli-desk.
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { appFolder, newProject } = require('./penning');

const released = (name) => fs.readFileSync(path.join(__dirname, 'released', name), 'utf8');

test("a release's state and history still open", async (t) => {
  const { data, folder, home, json, node } = newProject();
  fs.cpSync(appFolder('cli-desk'), path.join(folder, 'desk'), { recursive: true });
  await data(['launch', 'desk']);
  await data(['frame', 'switch', '1']);
  const cache = path.join(home, '.cache', 'penning', 'cli');
  const [historyFile, stateFile] = fs
    .readdirSync(cache)
    .sort()
    .map((name) => path.join(cache, name));
  // The release's state, with each of its values replaced by that of the app that runs now.
  const refill = (old, now) =>
    typeof old === 'object'
      ? Object.fromEntries(Object.keys(old).map((key) => [key, refill(old[key], now[key])]))
      : now;
  const { version, nextRef, ...old } = JSON.parse(released('state.jsonl'));
  const current = JSON.parse(fs.readFileSync(stateFile, 'utf8'));
  fs.writeFileSync(stateFile, JSON.stringify({ version, nextRef, ...refill(old, current) }));
  fs.writeFileSync(historyFile, released('history.jsonl'));

  t.match(
    (await data(['snapshot', '-i'])).snapshot,
    /^- button "Print" \[ref=e[4-9]\]/,
    'with its frame and its refs',
  );
  await data(['click', '--text', 'Print']);
  t.match((await json(['restart'])).message, /an earlier Penning launched this app\. Run penning close/);
  await data(['close']);

  const { code } = await data(['codegen']);
  for (const line of released('history.jsonl').trim().split('\n')) {
    const step = JSON.parse(line).code;
    t.ok(code.includes(step), step);
  }
  for (const flags of [[], ['--runner', 'node:test']]) {
    fs.writeFileSync(path.join(folder, 'desk.test.cjs'), (await data(['codegen', ...flags])).code);
    const { status, stdout } = await node(['desk.test.cjs']);
    t.equal(status, 0, status === 0 ? `the test of codegen ${flags.join(' ')} passes` : stdout);
  }
});
