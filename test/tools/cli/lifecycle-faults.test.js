const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { LIFE, cameTrue, hasEnded, watchedProject } = require('./launches');
const { CLI } = require('./penning');

async function launched(t, ...flags) {
  const project = watchedProject(t);
  const { pid } = await project.data(['launch', LIFE, ...flags]);
  return { ...project, pid, names: project.note(pid) };
}

test('close ends an app whose main process hangs, with a child that it detached', async (t) => {
  const project = await launched(t, '--own-child');
  t.ok(project.names.includes('sleep'));
  t.equal((await project.json(['eval-main', 'for (;;);', '--timeout', '1000'])).error, 'timeout');
  const { error, message } = await project.json(['get', 'title', '--timeout', '1000']);
  t.equal(error, 'timeout');
  t.match(message, /does not answer.*penning close ends a launched one/);
  await project.data(['close']);
  t.deepEqual(project.left(), []);
});

test('close ends an app whose page refuses to unload', async (t) => {
  const project = await launched(t);
  await project.data(['click', 'button']);
  await project.data(['eval', 'void (window.onbeforeunload = () => false)']);
  await project.data(['close']);
  t.deepEqual(project.left(), []);
});

test('an app that quits by itself is cleared away with its child, and is then not running', async (t) => {
  const project = await launched(t, '--own-child');
  await project.run(['eval-main', 'app.quit()']);
  t.deepEqual(await project.cleared(), []);
  const { error, message } = await project.json(['get', 'title']);
  t.equal(error, 'app_not_running');
  t.match(message, /has ended\. Run penning launch/);
  t.equal((await project.json(['close'])).error, 'app_not_running');
  t.deepEqual(project.states(), []);
});

test('an app that was killed can be launched again at once', async (t) => {
  const project = await launched(t);
  process.kill(project.pid, 'SIGKILL');
  t.ok(await hasEnded(project.pid));
  project.note((await project.data(['launch', LIFE])).pid);
  await project.data(['close']);
  t.deepEqual(await project.cleared(), []);
});

test('a command that needs a page points to eval-main when there is no window', async (t) => {
  const project = watchedProject(t);
  await project.data(['launch', LIFE]);
  await project.data([
    'eval-main',
    "app.on('window-all-closed', () => {}); BrowserWindow.getAllWindows()[0].destroy()",
  ]);
  const { message } = await project.json(['get', 'title', '--timeout', '500']);
  t.match(message, /no page to use\. penning eval-main works without one/);
});

for (const [when, flag] of [
  ['before the app answers', '--block'],
  ['while it waits for a window', '--no-window'],
]) {
  test(`a launch that is killed ${when} leaves nothing`, async (t) => {
    const project = watchedProject(t);
    const started = path.join(project.folder, 'started');
    const env = { ...project.env, LIFE_STARTED: started };
    const args = [CLI, 'launch', LIFE, flag, '--debug'];
    const launcher = spawn(process.execPath, args, { cwd: project.folder, env });
    let said = '';
    launcher.stderr.on('data', (chunk) => (said += chunk));
    t.ok(await cameTrue(() => (flag === '--block' ? fs.existsSync(started) : said.includes('has started'))));
    project.note(launcher.pid);
    launcher.kill('SIGKILL');
    t.deepEqual(await project.cleared(), []);
    t.equal((await project.json(['get', 'title'])).error, 'app_not_running');
  });
}
