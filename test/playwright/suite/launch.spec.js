const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { launchOptions } = require('./launch-options');
const { test, expect, errors, _electron } = require('./tool');

const folder = path.join(__dirname, 'windows-app');

test.describe('a launch with options', () => {
  let app, profile;
  test.beforeAll(async () => {
    profile = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'suite profile-')));
    const env = { ...process.env, GIVEN: 'yes' };
    process.env.NOT_GIVEN = 'yes';
    const args = [`--user-data-dir=${profile}`, '--no-window'];
    app = await _electron.launch(
      launchOptions('windows-app', { args, env, cwd: __dirname, colorScheme: 'dark' }),
    );
    delete process.env.NOT_GIVEN;
  });
  test.afterAll(async () => {
    await app.close();
    fs.rmSync(profile, { recursive: true });
  });

  test('finds the app from cwd', async () => {
    expect(await app.evaluate(({ app }) => [process.cwd(), app.getAppPath()])).toEqual([__dirname, folder]);
  });

  test('keeps the order of args', async () => {
    const argv = await app.evaluate(() => process.argv);
    const given = ['-r', 'windows-app', '--no-window'];
    expect(argv.filter((arg) => given.includes(arg)).slice(-3)).toEqual(given);
  });

  test('takes env as the whole environment', async () => {
    expect(await app.evaluate(() => [process.env.GIVEN, process.env.NOT_GIVEN])).toEqual(['yes', undefined]);
  });

  test('honours --user-data-dir', async () => {
    expect(await app.evaluate(({ app }) => app.getPath('userData'))).toBe(profile);
  });

  test('waits for a first window, which gets the colour scheme', async () => {
    expect(app.windows()).toEqual([]);
    await expect(app.firstWindow({ timeout: 50 })).rejects.toBeInstanceOf(errors.TimeoutError);
    const first = app.firstWindow();
    await app.evaluate(({ app }) => app.whenReady().then(() => global.openWindow('late')));
    expect(await (await first).evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
  });
});

test('closing ends the process, the windows and the app', async () => {
  const app = await _electron.launch(launchOptions(folder));
  const [heard, child] = [[], app.process()];
  app.once('close', () => heard.push('close'));
  const page = await app.firstWindow();
  await app.close();
  await expect.poll(() => [heard, child.exitCode]).toEqual([['close'], 0]);
  expect([page.isClosed(), app.windows().length]).toEqual([true, 0]);
});

test('closing the context ends the app', async () => {
  const app = await _electron.launch(launchOptions(folder));
  await app.firstWindow();
  await Promise.all([app.waitForEvent('close'), app.context().close()]);
  await expect(app.evaluate(() => 1)).rejects.toThrow(/closed/);
});
