const test = require('tape');
const { installFixture } = require('./fixture');

const EVERYWHERE = [
  'steps',
  'markers',
  'until',
  'arguments',
  'values',
  'ordering',
  'errors',
  'matchers',
  'limits',
];

/**
 * Runs every case against one way into an app, with one launch.
 *
 * A module in cases/ maps titles to `async (t, { root, app, fixture, way })`. `fixture` is the chain `root.fixture`.
 *
 * @param {object} way
 * @param {string} way.name Opens each title.
 * @param {() => Promise<{ root: unknown, app?: unknown, close(): Promise<void> }>} way.open
 * @param {boolean} way.dom Whether the root is a page's window.
 * @param {boolean} way.node Whether chains run where Node's `Buffer` exists.
 * @param {boolean} way.callbacks Whether the app can call back into the test.
 * @param {object} [way.cases] Cases for this way alone.
 */
function conformance(way) {
  const modules = [...EVERYWHERE, way.callbacks ? 'callbacks' : 'no-callbacks', ...(way.dom ? ['dom'] : [])];
  const cases = [...modules.map((name) => require(`./cases/${name}`)), way.cases ?? {}].flatMap(
    Object.entries,
  );

  test(`Chains conform in ${way.name}`, async (suite) => {
    const { root, app, close } = await way.open();
    suite.teardown(close);
    for (const [title, run] of cases) {
      suite.test(`${way.name}: ${title}`, async (t) => {
        await root._run(installFixture);
        // Left to tape, a rejection would end the process and hide the cases after it.
        await run(t, { root, app, fixture: root.fixture, way }).catch((error) => t.error(error));
      });
    }
  });
}

/** Turns a launched or connected app into what `way.open` gives. */
const windowOf = (app) => ({ root: app.window, close: () => app.close() });

module.exports = { conformance, windowOf };
