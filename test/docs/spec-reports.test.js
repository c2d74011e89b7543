const { specProject, specWith } = require('../tools/spec/report-project');
const { testExamples } = require('../support/doc-examples');
const { withNpx } = require('./npx-project');

const { folder, env } = specProject({
  'cart.spec.ts': specWith("scenario('adding an item', Given.value(1), Then.is(1));"),
});

testExamples('docs/spec-reports.md', withNpx({ folder, env }));
