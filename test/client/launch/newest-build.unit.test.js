const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
require('tsx/cjs');
const { newestBuild } = require('../../../src/client/launch/binary/newest-build.ts');
const { scratch, writeFiles } = require('./fixtures');

test("The newest build for the system is found in each packager's layout", async (t) => {
  const project = writeFiles(scratch(t), {
    'electron-builder.yml': '\ufeffdirectories:\r\n  output: my builds/${version}\r\n',
    'dist/linux-unpacked/libGLESv2.so': 'larger than the app',
    'dist/linux-unpacked/chrome-sandbox': 'larger than the app',
    'dist/linux-unpacked/helper': '',
  });
  const find = (platform, arch) => path.relative(project, newestBuild(project, { platform, arch }));
  t.throws(
    () => find('linux', 'x64'),
    /no packaged build for linux x64 in .*my builds.*electron-forge package/,
  );
  let time = 1e9;
  for (const [platform, arch, file] of [
    ['linux', 'x64', 'out/Notes-linux-x64/notes'],
    ['linux', 'x64', 'dist/linux-unpacked/notes'],
    ['linux', 'x64', 'out/beta/Notes-linux-x64/notes'],
    ['linux', 'arm64', 'dist/linux-arm64-unpacked/notes'],
    ['win32', 'x64', 'out/Notes-win32-x64/Notes.exe'],
    ['win32', 'x64', 'my builds/1.0.0/win-unpacked/My Notes.exe'],
    ['darwin', 'arm64', 'out/Notes-darwin-arm64/Notes.app'],
    ['darwin', 'arm64', 'release/build/mac-universal/Notes.app'],
  ]) {
    const mac = platform === 'darwin';
    const code = path.join(file, mac ? 'Contents/Resources' : '../resources', 'app.asar');
    writeFiles(project, { [code]: '', [mac ? `${file}/Contents/MacOS/Notes` : file]: 'binary' });
    fs.utimesSync(path.join(project, code), ++time, time);
    t.equal(find(platform, arch), file);
  }
  t.equal(find('linux', 'x64'), 'out/beta/Notes-linux-x64/notes', 'newer builds for others do not count');
});
