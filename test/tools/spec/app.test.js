const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { PNG } = require('pngjs');
const { cameTrue, watchedProject } = require('../cli/launches');
const { failuresOf, writeFiles } = require('../page-tests/site');
const { PRELUDE } = require('./specs');

const NOTES = path.join(__dirname, '..', '..', '..', 'examples', 'notes');
const LAUNCH = `${PRELUDE}import { launch_electron } from 'penning';
  const launch = () => launch_electron({ app: ${JSON.stringify(NOTES)} });
  const notes = steps({ given: { app: launch } }).Given.app;\n`;

/** Runs a spec that launches apps, and gives its result once nothing is left of them. */
async function runWithApps(t, spec, args) {
  const project = watchedProject(t);
  writeFiles(project.folder, { 'app.spec.ts': LAUNCH + spec });
  const { status, json } = await project.run(['spec', '--json', '--report', 'report', ...args]);
  t.equal(status, 1);
  // A launch that is cut short has not yet learnt its port, and so cannot remove that port's file.
  const left = () => project.left().filter((each) => !/^\d+\.json$/.test(each.name ?? each));
  await cameTrue(() => left().length === 0);
  t.deepEqual(left(), []);
  return { ...json.data.files[0], folder: project.folder };
}

for (const runtime of ['node', 'pure']) {
  test(`in ${runtime}, an app is closed after its scenario, with a screenshot if that failed`, async (t) => {
    const spec = `const apps = [];
      check('passes', notes(), async (app) => {
        apps.push(app);
        return app.page.evaluate(() => { const title = () => document.title; return title().endsWith('Notes'); });
      });
      check('fails', notes(), (app) => apps.push(app) === 0);
      check('closed', Given.value(apps), async () => { for (const app of apps) await assert.rejects(async () => app.window.name); });`;
    const { tests, folder } = await runWithApps(t, spec, ['--runtime', runtime]);
    t.deepEqual(
      tests.map(({ status, screenshot }) => `${status} ${Boolean(screenshot)}`),
      ['passed false', 'failed true', 'passed false'],
    );
    t.ok(PNG.sync.read(fs.readFileSync(path.resolve(folder, tests[1].screenshot))).width > 100);
  });
}

test('a require that the bundler rewrote in a function for the app is explained', async (t) => {
  const spec = `check('it', notes(), async (app) => {
    console.log(await app.evaluate(({ require }) => require('./package.json').name));
    await app.evaluate(() => require('node:os').platform());
  });`;
  const result = await runWithApps(t, spec, []);
  t.equal(result.output, 'notes\n');
  t.match(result.tests[0].problems[0].message, /The bundler wrote __require .*\(\{ require \}\)/);
  t.doesNotMatch(result.tests[0].problems[0].message, /If __require is one/);
});

test('nothing is left of apps whose given times out, or whose spec is stuck', async (t) => {
  const spec = `const { Given: Slow } = steps({ given: { app: () => launch().then(() => new Promise(() => {})) } });
    await launch();
    scenario('slow', Slow.app());
    check('stuck', Given.value(1), () => { for (;;); });`;
  const runs = ['node', 'pure'].map((runtime) =>
    runWithApps(t, spec, ['--runtime', runtime, '--timeout', '500']),
  );
  for (const result of await Promise.all(runs))
    t.match(
      failuresOf(result).join('\n'),
      /^slow: Given app\(\): It did not finish.*\nstuck: .*endless loop$/,
    );
});
