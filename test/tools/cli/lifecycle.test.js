const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const test = require('tape');
const { LIFE, watchedProject } = require('./launches');
const { CLI } = require('./penning');

const inMain = async (project, script) => (await project.data(['eval-main', script])).result;

test('an app outlives launch, and close leaves nothing of it', async (t) => {
  const project = watchedProject(t);
  const quitFile = path.join(project.folder, 'quit');
  fs.cpSync(LIFE, path.join(project.folder, 'mön app'), { recursive: true });
  const args = ['--flag', 'two "wörds"', '-x', '$HOME'];
  const { pid, port, title, url } = await project.data(['launch', 'mön app', ...args, '--', '--json'], {
    env: { LIFE_QUIT: quitFile },
  });
  t.equal(title, 'Life');
  t.match(url, /m%C3%B6n%20app\/index\.html$/);
  t.deepEqual(
    await inMain(project, 'process.argv.slice(2)'),
    [...args, '--json'],
    'it gets its arguments as typed',
  );
  t.ok(project.note(pid).includes('Xvfb'), 'it has a private display');

  const flood = "new Promise((done) => process.stderr.write('x'.repeat(8e6), (error) => done(!error)))";
  t.equal(await inMain(project, flood), true, 'it can write more to stderr than a pipe holds');
  t.equal((await project.run(['get', 'title'])).stdout, 'Life\n');

  const second = await project.json(['launch', LIFE]);
  t.equal(second.error, 'invalid_command', 'a second launch is refused');
  t.match(second.message, /still runs\. Run penning close first, or use another --name/);
  t.equal((await project.json(['connect', '1'])).error, 'invalid_command', 'and so is another port');
  t.equal((await project.data(['connect', String(port)])).pid, pid, 'its own port is not');

  t.deepEqual(await project.json(['close']), { success: true, data: {} });
  t.deepEqual([...project.left(), ...project.states()], []);
  t.ok(fs.existsSync(quitFile), 'it got to quit in its own way');
  t.equal((await project.json(['close'])).error, 'app_not_running');
});

test('launch takes a main script, and returns although its output is a pipe', async (t) => {
  const project = watchedProject(t);
  t.teardown(() => project.run(['close']));
  const script = 'said=$("$0" "$1" launch "$2" --user-data-dir "my data" 2>&1 | cat); echo "$said"';
  const { stdout } = await promisify(execFile)(
    'sh',
    ['-c', script, process.execPath, CLI, path.join(LIFE, 'main.js')],
    { cwd: project.folder, env: project.env, timeout: 40_000 },
  );
  t.match(stdout, /^Life \(pid \d+, port \d+\)\n$/);
  const data = path.join(project.folder, 'my data');
  t.equal(await inMain(project, "app.getPath('userData')"), data);
  t.deepEqual(await project.run(['close']), { status: 0, stdout: '', stderr: '', json: undefined });
  t.deepEqual(project.left(), []);
  t.ok(fs.existsSync(data), 'data that the user placed is kept');
});

test('launch with no path takes the current folder, and needs no window', async (t) => {
  const project = watchedProject(t);
  fs.cpSync(LIFE, project.folder, { recursive: true });
  t.match((await project.run(['launch', '--no-window'])).stdout, /^No window yet \(pid \d+, port \d+\)\n$/);
  t.equal(await inMain(project, 'app.getName()'), 'cli-life');
});

test('a launch that fails says why in the terms of the command line, and leaves nothing', async (t) => {
  const project = watchedProject(t);
  for (const [args, expected] of [
    [['nowhere'], /nowhere does not exist\. Give the path of its folder or main script/],
    [[], /holds no app.*Give the path of the app's folder/],
    [['-e', './nothing'], /nothing, named by -e, does not exist/],
    [[LIFE, '--throw'], /broken on the first line/],
    [[LIFE, '--block', '--timeout', '1500'], /--timeout/],
  ]) {
    const { status, json } = await project.run(['--json', 'launch', ...args]);
    t.deepEqual([status, json.error], [1, 'launch_failed']);
    t.match(json.message, expected);
    t.deepEqual([...project.left(), ...project.states()], []);
  }
});
