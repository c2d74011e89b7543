// The driver's sources on a DevTools connection that a test answers by hand, with a clock that it moves.
require('tsx/cjs');
const Module = require('node:module');
const { CdpSession } = require('../../src/driver/cdp/session.ts');
const { nodeClock } = require('../../src/driver/runtime/node-realm.ts');

// Only the build can bundle the agents' scripts.
const load = Module._load;
Module._load = (name, ...rest) => (name.startsWith('penning:') ? 'agent' : load.call(Module, name, ...rest));
const { FrameTree } = require('../../src/driver/pages/frames/frame-tree.ts');
Module._load = load;

/** Resolves once every promise that can settle has. */
const settled = () => new Promise(setImmediate);

/** A page whose main frame `top` shows a document. `sent` holds its commands, each with `resolve` and `reject`. */
function scriptedPage(t) {
  const timers = new Set();
  const { after } = nodeClock;
  nodeClock.after = (ms, task) => {
    const timer = { ms, task };
    timers.add(timer);
    return () => timers.delete(timer);
  };
  t.teardown(() => (nodeClock.after = after));
  const sent = [];
  const session = new CdpSession(
    (method, params, sessionId) =>
      new Promise((resolve, reject) => sent.push({ method, params, sessionId, resolve, reject })),
  );
  const tree = new FrameTree({ changed() {}, logged() {} });
  tree.watch(session, true);
  const page = {
    tree,
    sent,
    emit: (method, params, sessionId) => session.dispatch(method, params, sessionId),
    /** Fires the timers that were set for at most `ms`. */
    elapse(ms) {
      for (const timer of [...timers]) if (timer.ms <= ms && timers.delete(timer)) timer.task();
    },
    /** Reports the page's own world in a frame, and gives it. */
    world(frameId, id, sessionId) {
      const context = { id, uniqueId: `u${id}`, name: '', auxData: { frameId, isDefault: true } };
      page.emit('Runtime.executionContextCreated', { context }, sessionId);
      return tree.frames.get(frameId).context;
    },
    navigate: (id, url, parentId) => page.emit('Page.frameNavigated', { frame: { id, url, parentId } }),
    attach: (sessionId, targetId) =>
      page.emit('Target.attachedToTarget', { sessionId, targetInfo: { type: 'iframe', targetId } }),
    /** The commands that carried calls to a world. */
    batches: ({ name }) => sent.filter(({ params }) => params.expression?.startsWith(`${name}(`)),
    /** Gives a world a call, and records what becomes of it. */
    async call(context, id = 1) {
      const outcome = { replies: [], reroutes: 0 };
      context.call({
        peer: { id: 7, send: (text) => outcome.replies.push(JSON.parse(text)) },
        call: { type: 'call', id, chains: [] },
        deadline: nodeClock.now() + 1000,
        reroute: () => outcome.reroutes++,
      });
      await settled();
      return outcome;
    },
    /** Gives a world a call that starts, and does not finish. */
    async running(context) {
      const outcome = await page.call(context);
      page.batches(context).at(-1).resolve({ result: {} });
      await settled();
      return outcome;
    },
  };
  page.navigate('top', 'app://one');
  return { page, context: page.world('top', 1) };
}

module.exports = { scriptedPage, settled };
