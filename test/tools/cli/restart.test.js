const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { LIFE, watchedProject } = require('./launches');

test('restart starts the same command again with the same data, and outlasts a start that fails', async (t) => {
  const project = watchedProject(t);
  const { folder, data, json } = project;
  const main = path.join(folder, 'life', 'main.js');
  fs.cpSync(LIFE, path.dirname(main), { recursive: true });
  const quit = path.join(folder, 'quit');
  const first = await data(['launch', 'life', '--own-flag'], { env: { LIFE_QUIT: quit } });
  project.note(first.pid);
  const facts = async () =>
    (
      await data([
        'eval-main',
        "[app.getPath('userData'), process.env.LIFE_QUIT, process.argv.includes('--own-flag')]",
      ])
    ).result;
  const before = await facts();
  await data(['eval', 'localStorage.note = "kept"']);
  await data(['snapshot']);
  await data(['frame', 'switch', '1']);

  const source = fs.readFileSync(main, 'utf8');
  fs.writeFileSync(main, 'throw new Error("a slip")');
  const failed = await json(['restart']);
  t.match(`${failed.error}: ${failed.message}`, /^launch_failed: [^]*a slip[^]*data is kept/);
  t.ok(fs.existsSync(quit), 'the app quit in good order');
  fs.writeFileSync(main, source);
  fs.mkdirSync(path.join(folder, 'below'));
  await data(['restart'], { cwd: path.join(folder, 'below') });
  const { pid, port, title } = await data(['restart']);
  project.note(pid);
  t.deepEqual([pid === first.pid, title], [false, 'Life']);
  t.deepEqual(await facts(), before);
  t.deepEqual((await data(['eval', '[localStorage.note, window === top]'])).result, ['kept', true]);
  t.notOk('e1' in (await data(['snapshot'])).refs, 'a ref is not given twice');

  const other = ['--name', 'other'];
  await data(['connect', String(port), ...other]);
  for (const name of ['restart', 'reset']) {
    const { error, message } = await json([name, ...other]);
    t.match(`${error}: ${message}`, /^unsupported: .*only connected to/, name);
  }
  t.equal((await data(['eval', 'localStorage.note'])).result, 'kept');

  fs.writeFileSync(main, 'throw new Error("a slip")');
  await json(['restart']);
  await data(['close']);
  t.deepEqual(await project.cleared(), [], 'close removes what a failed restart has kept');
});

test("reset refuses a profile among a person's own", async (t) => {
  const { home, data, json } = watchedProject(t);
  await data(['launch', LIFE, '--user-data-dir', path.join(home, '.config', 'Life')]);
  await data(['eval', 'localStorage.note = "kept"']);
  t.match((await json(['reset'])).message, /would wipe the profile in .*Life.*nothing was cleared/);
  t.equal((await data(['eval', 'localStorage.note'])).result, 'kept');
});
