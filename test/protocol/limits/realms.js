const test = require('tape');
const { launch_electron } = require('penning');
const { sandboxedApp } = require('../../chain/conformance/driven');
const { launchNodeApp } = require('../../support/bridge-apps');

/**
 * Runs each case in a Node process, in main and in a sandboxed page, and checks after each that the connection
 * works. A case gets `(t, run, root)`, where `run(fn, ...args)` is `root._run`. `heap` caps each heap, in MB.
 */
function inEachRealm(cases, { heap } = {}) {
  const flags = heap ? [`--max-old-space-size=${heap}`] : [];
  const timeout = 60_000;
  let node, electron;
  test('the apps start', async (t) => {
    [node, electron] = await Promise.all([
      launchNodeApp({ timeout, env: { NODE_OPTIONS: flags.join(' ') } }),
      launch_electron({ app: sandboxedApp, timeout, args: flags.map((flag) => `--js-flags=${flag}`) }),
    ]);
    t.equal(await electron.page.title(), 'Sandboxed page');
  });
  const roots = { Node: () => node.window, main: () => electron.main, 'a page': () => electron.window };
  for (const [realm, rootOf] of Object.entries(roots)) {
    for (const [title, body] of Object.entries(cases)) {
      test(`in ${realm}, ${title}`, async (t) => {
        const root = rootOf();
        const run = (fn, ...args) => root._run(fn, ...args);
        await body(t, run, root).catch((error) => t.fail(error.message.slice(0, 300)));
        t.equal(await run((_, a) => a + 1, 1), 2, 'the connection still works');
      });
    }
  }
  test('the apps close with no uncaught error', async (t) => {
    t.deepEqual(await Promise.all([node.close(), electron.close()]), [undefined, undefined]);
  });
}

/** Asserts that `work` fails with limit_exceeded, and a message that matches `limit`. */
async function refused(t, work, limit, what = 'it') {
  const message = await Promise.resolve(work).then(
    () => 'no failure',
    (error) => error.message.split('\n')[0].slice(0, 200),
  );
  t.match(message, new RegExp(`^limit_exceeded: .*${limit}`), `${what} is refused`);
}

module.exports = { inEachRealm, refused };
