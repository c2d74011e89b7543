const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const test = require('tape');
const { runPlaywright } = require('./run-playwright');

const folder = fs.mkdtempSync(path.join(tmpdir(), 'penning runner é'));
test.onFinish(() => fs.rmSync(folder, { recursive: true, force: true }));

/** Gives the tries of each test, by its title. */
async function run(args, env) {
  const { stderr } = await runPlaywright(path.join(__dirname, 'runner'), args, {
    RUN_FOLDER: folder,
    ...env,
  });
  const file = path.join(folder, 'tries.json');
  const tries = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.rmSync(file);
  if (Object.keys(tries).length === 0) throw new Error(`no test ran: ${stderr}`);
  return { ...tries, stderr };
}

const passed = (t, [{ status, messages }], what) => t.deepEqual([status, messages], ['passed', ''], what);
const tracesOf = ({ attachments }) => attachments.filter(({ name }) => name === 'penning-trace');

test("the fixtures, steps and expect work in Playwright's runner", async (t) => {
  const tries = await run(['fixtures']);
  for (const title of ['fixtures', 'a shared app is reset', 'an app of its own'])
    passed(t, tries[title], title);
  const steps = tries.fixtures[0].steps.filter(({ file }) => file?.endsWith('fixtures.spec.js'));
  const titles = steps.map(({ title }) => title).join('\n');
  t.match(titles, /getByTestId\(.add.\)\.click\(\)/, 'an action is a step, at its line');
  t.match(titles, /app\.getName\(\)/, 'so is a chain');
  t.equal(titles.match(/toHaveText/g).length, 1, 'an assertion is one step');
  t.doesNotMatch(titles, /hunter22/, 'a password is masked');
  const [failures] = tries.failures;
  t.match(failures.messages, /toBeVisible\(\) failed[^]*h2[^]*1234 ms/, 'it goes on after a soft failure');
  t.ok(Number(/Waited (\d+) ms/.exec(failures.messages)[1]) < 20_000, "expect's own timeout counts");
  t.deepEqual(tracesOf(failures), [], 'the trace is off by default');
  t.match(tries['no await'][0].messages, /not awaited/);
  t.match(tries.browser[0].messages, /starts no browser/);
});

test("the config's trace setting decides which results get a trace", async (t) => {
  const tries = await run(['traces']);
  passed(t, tries.passes, 'an app from beforeAll');
  t.deepEqual(tracesOf(tries.passes[0]), []);
  passed(t, tries['a trace of the suite outlasts a test'], "the suite's own trace");
  t.ok(fs.existsSync(path.join(folder, 'own.html')));
  const counts = tries['passes at its second try'].map((result) => tracesOf(result).length);
  t.deepEqual(counts, [0, 1], 'on-first-retry');
  t.match(tries.stderr, /video setting does not apply/);
  t.match(tries.stderr, /trace\.sources does not apply/);
  for (const title of ['fails after closing', 'fails in the fixture']) {
    const [result] = tries[title];
    t.match(result.messages, /toBe/, title);
    t.equal(tracesOf(result).length, 1);
    t.match(fs.readFileSync(tracesOf(result)[0].path, 'utf8'), /penning-report-version/);
  }
});

test("toHaveScreenshot has Playwright's paths, options and flag", async (t) => {
  const baselines = path.join(folder, 'baselines', 'screenshots.spec.js-snapshots');
  const only = ['screenshots', '--grep', 'looks right'];
  const none = await run([...only, '--update-snapshots=none'], { COLOUR: 'blue' });
  t.match(none['looks right'][0].messages, /told to write none/);
  t.notOk(fs.existsSync(baselines));

  const [first] = (await run(only, { COLOUR: 'blue' }))['looks right'];
  t.equal(first.status, 'failed');
  t.match(first.messages, /no baseline, so it was written/);
  const names = fs.readdirSync(baselines).sort();
  t.deepEqual(
    [names.length, names[0]],
    [2, `my-box-desk-${process.platform}.png`],
    'one run writes them all',
  );

  passed(t, (await run([...only, '--update-snapshots'], { COLOUR: 'red' }))['looks right'], 'updating');
  const tries = await run(['screenshots'], { COLOUR: 'red' });
  passed(t, tries['looks right'], 'the new baselines match');
  const images = tries.differs[0].attachments.filter(({ contentType }) => contentType === 'image/png');
  t.deepEqual(
    images.map(({ name }) => /\w+(?=\.png)/.exec(name)[0]),
    ['expected', 'actual', 'diff'],
  );
});

test('without @playwright/test, _electron loads and test says what to install', (t) => {
  const copy = path.join(folder, 'dist');
  fs.cpSync(path.dirname(require.resolve('penning')), copy, { recursive: true });
  const script = `import test, { _electron } from './playwright.mjs';
    try { test.describe('a', () => {}) } catch (error) { console.log(typeof _electron.launch, error.code, error.message) }`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: copy });
  t.match(String(printed), /^function unsupported .*test of .* npm install --save-dev @playwright\/test/);
  t.end();
});
