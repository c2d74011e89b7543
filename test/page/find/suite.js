const test = require('tape');
const { serveSites } = require('../../support/page-apps');

const CASES = ['reading', 'waiting', 'failures', 'snapshots', 'frames', 'altered-pages'];

/** Runs every case on the app that `start` gives as `{ app, stop }`. `more` declares cases for that app alone. */
function runCases(name, start, more) {
  let sites, started;
  test(`${name} starts`, async (t) => {
    [sites, started] = [await serveSites(), await start()];
    t.equal(await started.app.page.locator('body').count(), 1);
  });
  const declare = (title, body) =>
    test(`${name}: ${title}`, async (t) => {
      const { app } = started;
      const show = (html, query) => app.page.goto(sites.near('Case', { body: html, ...query }));
      await body(t, { app, page: app.page, show, ...sites }).catch(t.error);
    });
  for (const file of CASES) require(`./cases/${file}`)(declare);
  more?.(declare);
  test(`${name} closes`, async (t) => {
    sites.close();
    await started.app.close();
    await started.stop?.();
    t.throws(() => process.kill(started.pid, 0), /ESRCH/);
  });
}

module.exports = { runCases };
