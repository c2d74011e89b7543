const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { survivors } = require('../../client/launch/fixtures');
const { LIFE, watchedProject } = require('./launches');

const modeOf = (file) => fs.statSync(file).mode & 0o777;

test('each project and each name has its own app, in private files', async (t) => {
  const project = watchedProject(t);
  const [below, other] = [path.join(project.folder, 'src'), path.join(project.folder, 'other')];
  for (const folder of [below, other]) fs.mkdirSync(folder);
  fs.writeFileSync(path.join(other, 'package.json'), '{}');
  const name = ['--name', '../sécond one'];
  const own = await project.data(['launch', LIFE]);
  const named = await project.data(['launch', LIFE, ...name]);
  const pidFrom = async (cwd, ...args) =>
    (await project.data(['eval-main', 'process.pid', ...args], { cwd })).result;

  t.equal(await pidFrom(below), own.pid, "a folder inside the project has the project's app");
  t.equal((await project.json(['get', 'title'], { cwd: other })).error, 'app_not_running');
  t.equal(await pidFrom(other, ...name), named.pid, 'a name works anywhere');
  t.equal((await project.json(['get', 'title', '--name', ''])).error, 'invalid_command');

  const folder = path.dirname(project.states()[0]);
  t.equal(modeOf(folder), 0o700);
  t.deepEqual(
    fs.readdirSync(folder).map((file) => modeOf(path.join(folder, file))),
    [0o600, 0o600, 0o600, 0o600],
  );

  await project.data(['close', ...name]);
  t.equal(await pidFrom(project.folder), own.pid, 'closing one leaves the other');
});

test('a state file that cannot be used is explained', async (t) => {
  const project = watchedProject(t);
  await project.data(['launch', LIFE]);
  const [file] = project.states();
  const text = fs.readFileSync(file, 'utf8');
  const state = JSON.parse(text);
  const titleWith = (content) => {
    fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify({ ...state, ...content }));
    return project.json(['get', 'title']);
  };

  t.deepEqual(
    (await titleWith(`\uFEFF${text.replace('\n', '\r\n')}`)).data,
    { title: 'Life' },
    'a BOM is no harm',
  );
  const stranger = await titleWith({ address: { ...state.address, password: 'of an earlier app' } });
  t.equal(stranger.error, 'app_not_running', 'another app on the port is not taken for ours');
  fs.writeFileSync(file, text);
  await project.data(['close']);

  for (const content of ['', text.slice(0, 40), 'null', { address: { port: 'x' } }, { launch: null }]) {
    const { error, message } = await titleWith(content);
    t.equal(error, 'app_not_running');
    t.ok(message.includes(`${file} is damaged. Run penning launch`), message);
  }

  const newer = await titleWith({ version: 2 });
  t.equal(newer.error, 'unsupported');
  t.match(newer.message, /has version 2, and this Penning reads version 1/);
  t.equal((await project.json(['launch', LIFE])).error, 'unsupported', 'a newer one is not overwritten');

  const bystander = spawn('sleep', ['60'], { detached: true });
  t.teardown(() => bystander.kill());
  const { app, keeper } = state.launch;
  const { pid } = bystander;
  t.equal(
    (await titleWith({ launch: { app: { ...app, pid }, keeper: { ...keeper, pid } } })).error,
    'app_not_running',
  );
  t.equal((await project.json(['close'])).error, 'app_not_running');
  t.equal(survivors([{ pid }]).length, 1, 'a process that has taken over a stale id is left alone');

  fs.writeFileSync(file, '{');
  t.equal((await project.data(['launch', LIFE])).title, 'Life', 'a launch replaces a damaged one');
  const now = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.writeFileSync(file, JSON.stringify({ ...now, launch: { app: now.launch.app } }));
  project.note(now.launch.app.pid);
  await project.data(['close']);
  t.deepEqual(
    await project.cleared(),
    [],
    'close works with what launch writes before the keeper takes over',
  );
});
