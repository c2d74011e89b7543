const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { packageApp } = require('../../support/packaged');
const { rejection } = require('../../support/rejection');
const { deskApp, launched, scratch, emptied } = require('./fixtures');

/** Gives the test a home of its own, and returns the app-data folder in it. */
function personsAppData(t) {
  const { HOME } = process.env;
  process.env.HOME = scratch(t);
  t.teardown(() => void (process.env.HOME = HOME));
  const appData = path.join(process.env.HOME, '.config');
  fs.mkdirSync(appData);
  return appData;
}
delete process.env.XDG_CONFIG_HOME;

const underAppData = ({ app }) => app.setPath('userData', `${app.getPath('appData')}/Diary`);
const profileOf = (app) => app.main.app.getPath('userData');
const THROWAWAY = /penning-launch-\w+.user-data$/;

test("A profile in the person's folders becomes a throwaway one, which lasts through a restart", async (t) => {
  const appData = personsAppData(t);
  const app = await launched(t, deskApp(underAppData, { env: { ...process.env }, args: [process.env.HOME] }));
  const profile = await profileOf(app);
  t.match(profile, THROWAWAY);
  await app.window.localStorage.setItem('diary', 'kept');
  await app.restart();
  t.equal(await app.window.localStorage.getItem('diary'), 'kept');
  await app.reset();
  t.equal(await app.window.localStorage.getItem('diary'), null);
  t.notOk(fs.existsSync(path.join(appData, 'Diary')));

  const outside = scratch(t);
  fs.symlinkSync(appData, path.join(outside, 'inward'));
  fs.symlinkSync(outside, path.join(appData, 'outward'));
  const moveTo = (name, folder) =>
    app.evaluate(({ app }, name, folder) => (app.setPath(name, folder), app.getPath(name)), name, folder);
  for (const folder of [`${process.env.HOME}/.diary`, `${outside}/inward/Diary`, `${appData}/outward`])
    t.equal(await moveTo('sessionData', folder), profile, folder);
  t.equal(await moveTo('downloads', appData), appData, 'other paths are left alone');
  t.match((await rejection(moveTo('userData', 'relative'))).message, /absolute/);
  t.ok((await app.main.session.fromPath(`${appData}/Other`).storagePath).startsWith(profile));
});

test('What the test chose is used and cleared, and any other folder is not cleared', async (t) => {
  const appData = personsAppData(t);
  const [own, byEnv, byArg, inherited] = ['own', 'env', 'arg', 'shell'].map((name) => `${appData}/${name}`);
  process.env.LAUNCH_INHERITED = inherited;
  t.teardown(() => delete process.env.LAUNCH_INHERITED);
  const options = { userDataDir: own, env: { DATA: byEnv }, args: [`--data=${byArg}`] };
  const app = await launched(t, deskApp(underAppData, options));
  t.equal(await profileOf(app), own);
  const url = await app.page.url();
  const openIn = (folder) =>
    app.evaluate(
      async ({ BrowserWindow, session }, folder, url) => {
        const { webContents } = new BrowserWindow({ webPreferences: { session: session.fromPath(folder) } });
        await webContents.loadURL(url);
        await webContents.executeJavaScript('localStorage.diary = "kept"');
        return webContents.session.storagePath;
      },
      folder,
      url,
    );
  const diaries = async () =>
    Promise.all((await app.pages()).map((page) => page.window.localStorage.getItem('diary')));
  for (const folder of [`${byEnv}/sub`, byArg]) t.equal(await openIn(folder), folder);
  await app.reset();
  t.deepEqual(await diaries(), [null, null, null]);

  t.equal(await openIn(inherited), inherited);
  t.match(
    (await rejection(app.reset())).message,
    /would wipe the profile in .*shell, which Penning did not make/,
  );
  t.equal((await diaries()).at(-1), 'kept');
});

test('userDataDir: false leaves the app its own profile', async (t) => {
  const appData = personsAppData(t);
  const app = await launched(t, deskApp(underAppData, { userDataDir: false }));
  t.equal(await profileOf(app), path.join(appData, 'Diary'));
});

test("An app's own try_server line may come after it has set its profile", async (t) => {
  personsAppData(t);
  const first = ({ app }, require) => {
    app.setPath('userData', `${app.getPath('home')}/.diary`);
    globalThis.early = app.getPath('userData');
    require(process.env.LAUNCH_PENNING).try_server();
  };
  const app = await launched(t, deskApp(first, { inject: false }));
  t.match(await app.main.global.early, THROWAWAY);
});

test('A relaunched app keeps the throwaway profile', async (t) => {
  personsAppData(t);
  const file = path.join(scratch(t), 'profile');
  const first = ({ app }, require) => {
    app.setPath('userData', `${app.getPath('appData')}/Diary`);
    if (process.argv.includes('--again'))
      require('fs').writeFileSync(process.env.FILE, app.getPath('userData'));
  };
  const app = await launched(t, deskApp(first, { env: { FILE: file } }));
  const profile = await profileOf(app);
  await app.evaluate(({ app }) => {
    app.relaunch({ args: [...process.argv.slice(1), '--again'] });
    setTimeout(() => app.quit());
  });
  await emptied(() => (fs.existsSync(file) && fs.statSync(file).size ? [] : [file]), 30_000);
  t.equal(fs.readFileSync(file, 'utf8'), profile);
});

test("A packaged app stays off the person's profile, with or without the hook", async (t) => {
  const appData = personsAppData(t);
  const { app: source, env } = deskApp(underAppData);
  const hooked = await launched(t, { executablePath: await packageApp(source), env });
  t.match(await profileOf(hooked), THROWAWAY);
  t.equal(await hooked.main.app.getPath('appData'), appData);
  const unhooked = await launched(t, { executable: await packageApp(source, { inspect: false }), env });
  await unhooked.window.localStorage.setItem('diary', 'test');
  t.notOk(fs.existsSync(path.join(appData, 'Diary')));
});

test('A contained app has a throwaway home, opens nothing and registers nothing', async (t) => {
  const appData = personsAppData(t);
  const first = ({ app, shell }) => {
    app.setAsDefaultProtocolClient('diary');
    app.setLoginItemSettings({ openAtLogin: true });
    void shell.openExternal('http://127.0.0.1:9/welcome');
  };
  const app = await launched(t, deskApp(first, { contained: true }));
  const { shell } = app.main;
  const home = await app.main.require('node:os').homedir();
  t.match(home, /penning-launch-\w+.home$/);
  for (const name of ['home', 'appData', 'documents'])
    t.ok((await app.main.app.getPath(name)).startsWith(home), name);
  t.equal(await app.main.app.isDefaultProtocolClient('diary'), true);
  t.equal(await app.main.app.getLoginItemSettings().openAtLogin, true);
  t.deepEqual(fs.readdirSync(appData), []);

  t.equal(await shell.openPath(home), '');
  t.equal(await shell.openPath('/no/such'), 'Failed to open path');
  await shell.showItemInFolder(__filename);
  t.match((await rejection(shell.openExternal(undefined))).message, /conversion failure/);
  t.deepEqual(await app.opened(), ['http://127.0.0.1:9/welcome', home, '/no/such', __filename]);
  await app.reset();
  t.deepEqual(await app.opened(), []);

  const [precious, expendable] = [path.join(appData, 'a'), path.join(scratch(t), 'b')];
  for (const file of [precious, expendable]) fs.writeFileSync(file, '');
  await shell.trashItem(expendable);
  t.match((await rejection(shell.trashItem(precious))).message, /trash is deleted when it closes/);
  t.deepEqual([precious, expendable].map(fs.existsSync), [true, false]);
  await app.close();
  t.notOk(fs.existsSync(home));
});
