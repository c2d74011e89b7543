const test = require('tape');
const { launchPagesApp } = require('../../support/page-apps');
const { serveTodoMvc } = require('../../support/todomvc');

const RUNS = Number(process.env.RUNS ?? 3);

// The example's field is in the HTML, and does nothing until a script loader has fetched AngularJS.
test("the first action in TodoMVC's angularjs_require example needs no wait", async (t) => {
  const site = await serveTodoMvc();
  t.teardown(site.close);
  const app = await launchPagesApp('plain');
  t.teardown(() => app.close());
  const { page } = app;
  const entry = page.getByPlaceholder('What needs to be done?');
  for (let run = 1; run <= RUNS; run++) {
    await page.goto(site.address('angularjs_require'));
    await entry.fill('Buy milk');
    await entry.press('Enter');
    t.deepEqual(await page.locator('#todo-list label').allTextContents(), ['Buy milk'], `run ${run}`);
    await app.main.session.defaultSession.clearCache();
    await app.reset();
  }
  t.deepEqual(site.blocked, []);
});
