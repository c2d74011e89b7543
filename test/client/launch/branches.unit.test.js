// Branches that a launch on one system cannot reach: other platforms, other users, split output.
require('tsx/cjs');
const fs = require('node:fs');
const path = require('node:path');
const { PassThrough } = require('node:stream');
const { once } = require('node:events');
const test = require('tape');
const { withSwitches, withLastArgument } = require('../../../src/protocol/launch/switches.ts');
const { watchDiscovery } = require('../../../src/client/launch/startup/discovery-watcher.ts');
const { scratch } = require('./fixtures');
const { electronSwitches } = require('../../../src/client/launch/options/command.ts');
const { wantsDisplay } = require('../../../src/client/launch/process/display.ts');
const { searchPath } = require('../../../src/client/launch/options/environment.ts');
const { shimPackages } = require('../../../src/client/launch/binary/find-electron.ts');
const { Output } = require('../../../src/client/launch/process/output.ts');
const { groupsBelow, parseProcessTable } = require('../../../src/client/launch/process/process-table.ts');
const { taskkillCommand, treeSpawnOptions } = require('../../../src/client/launch/process/tree.ts');

test('Only root loses the sandbox, and switches come before a bare --', async (t) => {
  const electronArguments = (args, ...rest) => withSwitches(args, electronSwitches(args, ...rest), 'linux');
  t.deepEqual(electronArguments(['.'], undefined, false), ['.']);
  t.deepEqual(electronArguments(['.', '--no-sandbox'], undefined, true), ['.', '--no-sandbox']);
  t.deepEqual(electronArguments(['.', '--', 'a'], '/d', true), [
    '.',
    '--user-data-dir=/d',
    '--no-sandbox',
    '--',
    'a',
  ]);
});

test('A private display is for Linux: Electron with no display, or any program that asks', async (t) => {
  t.ok(wantsDisplay(undefined, true, {}, 'linux'));
  t.ok(wantsDisplay(true, false, { DISPLAY: ':0' }, 'linux'));
  t.notOk(wantsDisplay(undefined, true, { DISPLAY: ':0' }, 'linux'));
  t.notOk(wantsDisplay(undefined, true, { WAYLAND_DISPLAY: 'wayland-0' }, 'linux'));
  t.notOk(wantsDisplay(true, true, {}, 'darwin'));
  t.notOk(wantsDisplay(true, true, {}, 'win32'));
});

test('Windows ends a tree with taskkill, and keeps the app attached', async (t) => {
  const env = { SystemRoot: 'D:\\Win' };
  t.deepEqual(taskkillCommand(7, true, env), ['D:\\Win\\System32\\taskkill.exe', ['/PID', '7', '/T', '/F']]);
  t.deepEqual(taskkillCommand(7, false, env)[1], ['/PID', '7', '/T']);
  t.deepEqual(treeSpawnOptions('win32'), { detached: false });
  t.deepEqual(treeSpawnOptions('darwin'), { detached: true });
});

test("Windows reads Path in any case, and looks behind npm's shim", async (t) => {
  t.equal(searchPath({ Path: 'C:\\a' }, 'win32'), 'C:\\a');
  t.equal(searchPath({ Path: '/a' }, 'linux'), '');
  t.equal(shimPackages('C:\\p\\node_modules\\.bin\\electron.CMD')[0], 'C:\\p\\node_modules\\electron');
  t.equal(shimPackages('C:\\npm\\electron.cmd')[1], 'C:\\npm\\node_modules\\electron');
  t.deepEqual(shimPackages('C:\\p\\electron.exe'), []);
});

test("The output of macOS's ps gives the groups below a program, and no others", async (t) => {
  const table = parseProcessTable(
    '  5 Ss  1  5\n 10 Ss  5 10\n 31 R+ 20 30\n 11 S 10 10\n 20 S 11 20\n 40 Z 10 40\n 50 S  5 50\n',
  );
  t.deepEqual([...groupsBelow(table, [10])], [10, 20, 30]);
});

test('A password is masked wherever the output is split', async (t) => {
  const text = Buffer.from('é sesame ses');
  for (let cut = 1; cut < text.length; cut += 1) {
    const stream = new PassThrough();
    let echoed = '';
    const output = new Output(stream, 'sesame', { write: (chunk) => (echoed += chunk) });
    stream.write(text.subarray(0, cut));
    await new Promise(setImmediate);
    await once(stream.end(text.subarray(cut)), 'close');
    t.deepEqual([echoed, output.tail()], ['é *** ses', 'é *** ses']);
  }
});

test('On Windows nothing but -- follows a URL', async (t) => {
  const placed = (args, platform = 'win32') => withSwitches(args, ['--ours'], platform).join(' ');
  t.equal(placed(['.', 'myapp://open/1']), '. --ours myapp://open/1');
  t.equal(placed(['.', 'localhost:3000', '--', 'a']), '. --ours localhost:3000 -- a');
  t.equal(placed(['.', '--', 'a', 'myapp://1']), '. --ours -- a myapp://1');
  t.equal(placed(['C:\\app', '--at=http://a', 'a b:c']), 'C:\\app --at=http://a a b:c --ours');
  t.equal(placed(['.', 'myapp://1'], 'darwin'), '. myapp://1 --ours');
  t.deepEqual(withLastArgument(['my:1'], 'my:2', 'win32'), ['my:1', '--', 'my:2']);
  t.deepEqual(withLastArgument(['my:1', '--'], 'my:2', 'win32'), ['my:1', '--', 'my:2']);
  t.deepEqual(withLastArgument(['.'], 'my:2', 'win32'), ['.', 'my:2']);
  t.deepEqual(withLastArgument(['my:1'], 'my:2', 'linux'), ['my:1', 'my:2']);
});

test('The launch folder is watched by its real path', async (t) => {
  const [real, link] = [scratch(t), path.join(scratch(t), 'link')];
  fs.symlinkSync(real, link);
  const watch = t.capture(fs, 'watch', fs.watch);
  const done = new AbortController();
  void watchDiscovery(path.join(link, 'server.json'), done.signal);
  done.abort();
  t.deepEqual(
    watch().map(({ args }) => args[0]),
    [real],
  );
});
