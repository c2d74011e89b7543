const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { expect } = require('penning/test');
const { scratch } = require('./fixtures');

const checkout = path.join(__dirname, '..', '..', '..');

/** Builds a copy of the app with electron-vite's own command, for the oldest Electron that Penning supports. */
function build(project) {
  fs.cpSync(path.join(checkout, 'test', 'apps', 'electron-vite'), project, { recursive: true });
  const command = path.join(checkout, 'node_modules', 'electron-vite', 'bin', 'electron-vite.js');
  const env = { ...process.env, ELECTRON_MAJOR_VER: '25' };
  execFileSync(process.execPath, [command, 'build'], { cwd: project, env, stdio: 'pipe' });
  fs.rmSync(path.join(project, 'src'), { recursive: true });
}

test('an app built by electron-vite is driven unchanged, from its page through its preload to main', async (t) => {
  const project = scratch(t);
  build(project);
  const app = await launch_electron({ app: project });
  t.teardown(() => app.close());
  t.equal(await app.main.app.getName(), 'vite-notes');

  const file = path.join(project, 'package.json');
  await app.dialogs.next({ filePaths: [file] });
  await app.page.getByRole('button', { name: 'Open' }).click();
  await expect(app.page.getByRole('status')).toHaveText(`Opened ${file}`);
  t.equal((await app.dialogs.seen())[0].title, 'Open a note');
  t.match(await app.page.url(), /\/out\/renderer\/index\.html$/);
  t.equal(await app.close(), undefined);
});
