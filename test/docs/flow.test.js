const test = require('tape');
const { serveSite } = require('../tools/flow/site');
const { testExamples } = require('../support/doc-examples');

const SHOP = '<h1>Shop</h1><form method=post action=/results><input name=q></form>';
const serving = serveSite();

testExamples('docs/flow.md', async () => ({ scope: { shop: (await serving).page(SHOP) } }));
test.onFinish(async () => (await serving).close());
