const path = require('node:path');
const { rejection } = require('../../support/rejection');
const { conformance } = require('./suite');

/** An app that knows nothing of Penning: one sandboxed page under a strict CSP. */
const sandboxedApp = path.join(__dirname, '..', '..', 'apps', 'ways-sandboxed');

const count = (logs, text) => logs.filter((entry) => entry.text === text).length;

const PAGE_CASES = {
  async 'the page keeps its sandbox and its policy'(t, { root }) {
    t.deepEqual(await Promise.all([root.require, root.process, root.evalAllowed]), [
      undefined,
      undefined,
      false,
    ]);
  },

  async 'pages() lists the one page, which evaluates functions and source'(t, { app }) {
    const pages = await app.pages();
    t.deepEqual(await Promise.all(pages.map((page) => page.title())), ['Sandboxed page']);
    t.equal(await pages[0].evaluate((a, b) => a + b, 1, 2), 3);
    t.equal(await app.page.evaluate('document.title'), 'Sandboxed page');
    t.equal(await app.page.evaluate('const a = 2; a * 3'), 6);
  },

  // Electron reconnects a page's debugger for each new frame, and sends the commands in flight again.
  async 'a call that adds an iframe runs once, and kept objects outlive it'(t, { root, fixture }) {
    const counter = await fixture.counter._keep();
    await root._run(({ document, fixture }) => {
      fixture.counter.add();
      document.body.append(document.createElement('iframe'));
    });
    t.equal(await counter.count, 1);
    await counter._release();
  },

  async "the logs have the page's first line, once"(t, { app }) {
    t.equal(count(await app.logs(), 'page starts'), 1);
  },
};

const WITH_MAIN = {
  async 'main, evaluate and browserWindow reach the main process'(t, { app }) {
    t.equal(await app.main.process.type, 'browser');
    t.equal(await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length), 1);
    t.equal(await app.page.browserWindow.getTitle(), 'Sandboxed page');
    t.equal(count(await app.logs(), 'main starts'), 1);
  },
};

const WITHOUT_MAIN = {
  async 'what needs the main process is unsupported, and names the ways that can'(t, { app }) {
    for (const work of [app.main.app.getName(), app.page.browserWindow.getTitle(), app.evaluate(() => 1)]) {
      const { code, message } = await rejection(work);
      t.equal(code, 'unsupported');
      t.match(message, /from source.*inspect fuse.*try_server\(\)/);
    }
  },
};

/**
 * Runs the suite on the page of `sandboxedApp`, reached through the page driver. `open(cleanUp)` gives the App,
 * and passes `cleanUp` whatever must run after it has closed. `main` says whether this way reaches the main process.
 */
function drivenConformance({ name, main, open }) {
  conformance({
    name,
    dom: true,
    node: false,
    callbacks: true,
    cases: { ...PAGE_CASES, ...(main ? WITH_MAIN : WITHOUT_MAIN) },
    async open() {
      const jobs = [];
      const cleanUp = async () => {
        for (const job of jobs.reverse()) await job();
      };
      try {
        const app = await open((job) => jobs.push(job));
        return { app, root: app.window, close: () => app.close().finally(cleanUp) };
      } catch (error) {
        await cleanUp();
        throw error;
      }
    },
  });
}

module.exports = { drivenConformance, sandboxedApp };
