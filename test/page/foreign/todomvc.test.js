const { EXAMPLES, EXPECTED, serveTodoMvc, todoScenario } = require('../../support/todomvc');
const { inEachEngine } = require('../fields/engines');

inEachEngine(serveTodoMvc, (test) => {
  for (const example of EXAMPLES) {
    test(`one scenario adds, toggles, edits, filters and clears in TodoMVC's ${example} example`, async (t, page, site) => {
      await page.goto(site.address(example));
      t.deepEqual(await todoScenario(page), EXPECTED);
    });
  }
});
