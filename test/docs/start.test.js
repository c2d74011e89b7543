// Follows docs/start.md from top to bottom, in one project for the plain app and one for the built app.
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { testExamples } = require('../support/doc-examples');
const { packageApp } = require('../support/packaged');
const { appFolder, newProject } = require('../tools/cli/penning');

const checkout = path.join(__dirname, '..', '..');
const [plain, built] = [
  newProject(),
  newProject({ env: { ELECTRON_MAJOR_VER: '25', npm_config_offline: 'true' } }),
];

fs.cpSync(appFolder('electron-vite'), built.folder, { recursive: true });
const command = path.join('node_modules', '.bin', 'electron-vite');
fs.mkdirSync(path.dirname(path.join(built.folder, command)));
fs.symlinkSync(path.join(checkout, command), path.join(built.folder, command));

/** Puts a packaged app where `electron-forge package` would, in place of what would run from source. */
async function packageAsForge() {
  const out = path.join(built.folder, 'out');
  const executable = await packageApp(appFolder('docs-desktop'), { asar: true });
  fs.rmSync(out, { recursive: true });
  fs.mkdirSync(out);
  fs.renameSync(path.dirname(executable), path.join(out, `editor-${process.platform}-${process.arch}`));
}

testExamples('docs/start.md', async ({ section, language }) => {
  if (section.includes('Forge') && language === 'sh') await packageAsForge();
  const { folder, env } = /vite|Forge/.test(section) ? built : plain;
  return { cwd: folder, env };
});

test('the failed test left its trace where the page says', (t) => {
  const [folder, ...others] = fs.readdirSync(path.join(plain.folder, 'test-results'));
  const named = /test-results\/(\S+)…/.exec(fs.readFileSync(path.join(checkout, 'docs/start.md'), 'utf8'))[1];
  t.deepEqual([folder.slice(0, named.length), others], [named, []]);
  t.match(fs.readFileSync(path.join(plain.folder, 'test-results', folder, 'index.html'), 'utf8'), /Stored/);
  t.end();
});
