const { launchPagesApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');
const { refIn } = require('./cases/snapshots');
const { runCases } = require('./suite');

async function start() {
  const app = await launchPagesApp('plain');
  return { app, pid: app.pid };
}

runCases('the sandboxed app', start, (test) => {
  test('a ref is stale once another page is current, even if both were read at once', async (t, {
    app,
    page,
    show,
    near,
  }) => {
    await show('<button>First</button>');
    await app.evaluate(
      ({ global }, url) => global.createWindow().loadURL(url),
      near('Next', { body: '<button>Second</button>' }),
    );
    const next = await app.findPage({ title: 'Next' });
    const [first, second] = await Promise.all([page.snapshot(), next.snapshot()]);
    await page.close();
    t.equal(await page.locator(refIn(second, 'Second')).textContent(), 'Second');
    t.match((await rejection(page.locator(refIn(first, 'First')).textContent())).message, /stale/);
  });
});
