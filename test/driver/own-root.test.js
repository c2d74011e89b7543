const test = require('tape');
const { launchPagesApp } = require('../support/page-apps');

test("under the hook, a page's own try_server line names its root", async (t) => {
  const app = await launchPagesApp('rooted');
  t.teardown(() => app.close());
  const find = (name) => app.findPage({ url: `?${name}` });
  const [renderer, preload, window, late] = await Promise.all(
    ['renderer', 'preload', 'window', 'late'].map(find),
  );

  t.equal(await renderer.window.owner, 'renderer');
  t.equal(await renderer.evaluate('world'), 'page', 'evaluate still sees the globals');

  t.deepEqual([await preload.window.owner, await preload.window.world()], ['preload', 'isolated']);
  t.equal(await preload.evaluate('world'), 'page', "evaluate runs in the page's own world");
  const kept = await preload.window._run((root) => ({ root }))._keep();
  t.equal(await kept.root.world(), 'isolated');

  t.equal(await window.window.world, 'page', "an isolated preload's window means the page's own");

  t.equal(await late.window.owner, undefined);
  t.equal(await late.window.serve(), true);
  t.equal(await late.window.owner, 'preload', 'a line that runs later counts from then on');

  for (const [page, owner] of [
    [renderer, 'renderer'],
    [preload, 'preload'],
    [late, undefined],
  ]) {
    await page.reload();
    t.equal(await page.window.owner, owner, 'a reload starts afresh');
  }
});
