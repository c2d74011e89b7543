const path = require('node:path');
const test = require('tape');
const { packageApp } = require('../../support/packaged');
const { LIFE, watchedProject } = require('./launches');

async function pressAndClose(t, project, pid) {
  project.note(pid);
  t.match((await project.data(['snapshot', '-i'])).snapshot, /button "Press" \[ref=e1\]/);
  await project.data(['click', '@e1']);
  t.equal((await project.data(['get', 'title'])).title, 'Pressed');
  await project.data(['close']);
  t.deepEqual(project.left(), []);
}

test('launch -e starts a packaged app, with its arguments, and restart does so again', async (t) => {
  const project = watchedProject(t);
  await project.data(['launch', '-e', await packageApp(LIFE, { asar: true }), '--flag', 'é']);
  const { pid } = await project.data(['restart']);
  const { result } = await project.data(['eval-main', '[app.isPackaged, ...process.argv.slice(1)]']);
  t.deepEqual(result, [true, '--flag', 'é']);
  await pressAndClose(t, project, pid);
});

test('launch -e takes Electron itself and a main script', async (t) => {
  const project = watchedProject(t);
  const { pid } = await project.data([
    'launch',
    '-e',
    process.env.PENNING_ELECTRON,
    path.join(LIFE, 'main.js'),
  ]);
  t.equal((await project.data(['eval-main', 'BrowserWindow.getAllWindows().length'])).result, 1);
  await pressAndClose(t, project, pid);
});

test('with the inspect fuse off, launch reaches the pages, and doctor says why not main', async (t) => {
  const project = watchedProject(t);
  const executable = await packageApp(LIFE, { inspect: false });
  const { pid, title } = await project.data(['launch', `--executable-path=${executable}`]);
  t.equal(title, 'Life');
  t.equal((await project.json(['eval-main', '1'])).error, 'unsupported');
  await pressAndClose(t, project, pid);

  const { stdout, stderr } = await project.run(['doctor', '-e', executable]);
  t.match(stdout + stderr, /^warn fuses: EnableNodeCliInspectArguments is off.*\n +Turn that fuse on/m);
});
