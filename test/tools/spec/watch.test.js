const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { setTimeout: pause } = require('node:timers/promises');
const test = require('tape');
const { CLI } = require('../cli/penning');
const { PASSING, specProject, specWith } = require('./report-project');

async function until(condition, what) {
  for (const end = Date.now() + 30_000; !condition(); await pause(20))
    if (Date.now() > end) throw new Error(`Never saw: ${what()}`);
}

/** Starts a watch, as a terminal does, in a process group of its own. `pass()` gives the files of its next pass. */
function watch(project, args) {
  const temporary = fs.mkdtempSync(`${project.home}/t`);
  const log = `${project.home}/log`;
  const output = fs.openSync(log, 'w');
  const child = spawn(process.execPath, [CLI, 'spec', '--watch', '--report', 'report', ...args], {
    cwd: project.folder,
    env: { ...project.env, TMPDIR: temporary },
    stdio: ['ignore', output, output],
    detached: true,
  });
  process.once('exit', () => child.kill());
  const passes = () => fs.readFileSync(log, 'utf8').split('Waiting for changes');
  let seen = 0;
  async function pass() {
    await until(
      () => passes().length > seen + 1,
      () => `the end of a pass in ${passes()}`,
    );
    return passes()[seen++].match(/^\S+\.spec\.\w+(?= \[)/gm) ?? [];
  }
  return { child, temporary, pass };
}

const importing = (file) =>
  specWith(`import { n } from '${file}';\nscenario('is one', Given.value(n), Then.is(1));`);
const project = specProject({
  'a.spec.ts': importing('./src/near'),
  'b.spec.ts': importing('./src/other'),
  'src/near.ts': "export * from './deep/far';",
  'src/deep/far.ts': 'export const n = 1;',
  'src/other.ts': 'export const n = 1;',
});
const { at, write, results } = project;
const statuses = () => results().files.map(({ file, tests }) => `${file} ${tests[0].status}`);
/** As many editors do, so that no half-written file is seen. */
function save(name, content) {
  write('draft/file', content);
  fs.renameSync(at('draft/file'), at(name));
}
const watching = watch(project, []);
const { pass } = watching;

test('every file runs at first', async (t) => {
  t.deepEqual(await pass(), ['a.spec.ts', 'b.spec.ts']);
});

test('a change deep in the imports runs only that spec, and the report keeps the other', async (t) => {
  write('src/unused.ts', 'export {};');
  fs.writeFileSync(at('src/deep/far.ts'), 'export const n = 2;', { flag: 'r+' });
  t.deepEqual(await pass(), ['a.spec.ts']);
  t.deepEqual(statuses(), ['a.spec.ts failed', 'b.spec.ts passed']);
  t.ok(fs.existsSync(at('report/fix-prompt.md')));
});

test('a file that is replaced is seen, though its size and time are the same', async (t) => {
  const { atime, mtime } = fs.statSync(at('src/deep/far.ts'));
  write('draft/file', 'export const n = 1;');
  fs.utimesSync(at('draft/file'), atime, mtime);
  fs.renameSync(at('draft/file'), at('src/deep/far.ts'));
  t.deepEqual(await pass(), ['a.spec.ts']);
  t.notOk(fs.existsSync(at('report/fix-prompt.md')));
});

test('a syntax error fails its spec until it is fixed', async (t) => {
  save('src/other.ts', 'export const n = ;');
  t.deepEqual(await pass(), ['b.spec.ts']);
  t.match(results().files[1].tests[0].problems[0].message, /^src\/other\.ts:1:18: Unexpected ";"/);
  save('src/other.ts', 'export const n = 1;');
  t.deepEqual(await pass(), ['b.spec.ts']);
  t.deepEqual(results().totals, { passed: 2, failed: 0, skipped: 0 });
});

test('a missing import is seen when it comes, with its folder', async (t) => {
  save('src/other.ts', "export * from './later/on';");
  t.deepEqual(await pass(), ['b.spec.ts']);
  t.equal(results().totals.failed, 1);
  write('draft/later/on.ts', 'export const n = 1;');
  fs.renameSync(at('draft/later'), at('src/later'));
  t.deepEqual(await pass(), ['b.spec.ts']);
  t.equal(results().totals.failed, 0);
});

test('a missing import is seen when it comes during the build', async (t) => {
  // Reading a pipe holds the build until the test has opened and closed it.
  execFileSync('mkfifo', [at('src/deep/pipe.js')]);
  const opened = () => fs.promises.open(at('src/deep/pipe.js'), 'w');
  save('src/other.ts', "export * from './later/soon'; import './deep/pipe.js';");
  const pipe = await opened();
  save('src/later/soon.ts', 'export const n = 1;');
  await pipe.close();
  t.deepEqual(await pass(), ['b.spec.ts']);
  await (await opened()).close();
  t.deepEqual(await pass(), ['b.spec.ts']);
  t.equal(results().totals.failed, 0);
});

test('an edit during a run brings another run', async (t) => {
  const edit = "require('node:fs').writeFileSync('src/deep/far.ts', 'export const n = 1;');";
  save('src/deep/far.ts', `export const n = 3; ${edit}`);
  t.deepEqual([await pass(), await pass()], [['a.spec.ts'], ['a.spec.ts']]);
  t.equal(results().totals.failed, 0);
});

test('a new spec runs, and a deleted one leaves the report', async (t) => {
  save('src/c.spec.ts', PASSING);
  t.deepEqual(await pass(), ['src/c.spec.ts']);
  fs.rmSync(at('a.spec.ts'));
  t.deepEqual(await pass(), []);
  t.deepEqual(statuses(), ['b.spec.ts passed', 'src/c.spec.ts passed']);
});

/** The processes that run in a folder. */
function processesOf(folder) {
  return fs.readdirSync('/proc').filter((pid) => {
    try {
      return /^\d+$/.test(pid) && fs.readlinkSync(`/proc/${pid}/cwd`).startsWith(folder);
    } catch {
      return false;
    }
  });
}

async function interrupt(t, { child, temporary }, folder) {
  t.ok(processesOf(folder).length > 0, 'its processes can be seen');
  process.kill(-child.pid, 'SIGINT');
  t.deepEqual(await once(child, 'exit'), [130, null]);
  const left = () => [...processesOf(folder), ...fs.readdirSync(temporary)];
  await until(
    () => left().length === 0,
    () => `the last of ${left()}`,
  );
  t.deepEqual(left(), []);
}

test('Ctrl-C while it waits leaves nothing', (t) => interrupt(t, watching, project.folder));

test('Ctrl-C leaves no process or folder of a spec that is stuck, nor of the host app', async (t) => {
  const stuck = specProject({
    'a.web.spec.js': PASSING,
    'b.node.spec.js':
      "process.on('SIGINT', () => {}); require('node:fs').writeFileSync('begun', ''); for (;;);",
  });
  const running = watch(stuck, []);
  await until(
    () => fs.existsSync(stuck.at('begun')),
    () => 'the spec begin',
  );
  await interrupt(t, running, stuck.folder);
});

test('--watch with --json is refused', async (t) => {
  t.match((await project.json(['spec', '--watch'])).message, /--watch never ends/);
});
