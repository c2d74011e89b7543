const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');

const folder = path.join(__dirname, '..', '..', 'apps', 'desktop-sandboxed');

/** Declares a test that launches the app. Gives a `test` whose body also gets the app, and has `close` for the last. */
function withApp(options, script = 'main.js') {
  let app;
  test('the app starts with a sandboxed page', async (t) => {
    app = await launch_electron({ app: path.join(folder, script), ...options });
    t.equal(await app.window.ipc.sandboxed, true);
  });
  const declare = (title, body) => test(title, (t) => body(t, app));
  declare.close = () =>
    test('the app closes', async (t) => {
      const { pid } = app;
      await app.close();
      t.throws(() => process.kill(pid, 0), /ESRCH/);
    });
  return declare;
}

/** What the app's menus have done since the last look. */
const events = (app) => app.main.global.events.splice(0);

const button = (app, name) => app.page.getByRole('button', { name, exact: true });

module.exports = { withApp, events, button, folder };
