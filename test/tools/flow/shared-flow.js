const test = require('tape');
const { flow, LogLevels } = require('penning/flow');
const { serveSite } = require('./site');

/** A flow with the actions `client(fn, ...args)`, `host(fn, ...args)`, `run(fn)` and `text(selector)`. */
const equipped = (settings) =>
  flow(settings)
    .action('client', (context, params) => context.client(...params))
    .action('host', (context, params) => context.host(...params))
    .action('run', (context, [fn]) => fn(context))
    // It does not wait for its element, and so shows which document an action reaches.
    .action('text', ({ client }, [selector]) =>
      client((wanted) => document.querySelector(wanted)?.textContent.trim(), selector),
    );

/** The lines that flows log while `work` runs. */
async function logged(work) {
  const { error } = console;
  const lines = [];
  console.error = (line) => lines.push(line);
  try {
    await work(lines);
  } finally {
    console.error = error;
  }
  return lines;
}

/**
 * Declares tests that share one flow, which outlives failed actions. `declare` gets a function like tape's, whose
 * bodies also get `{ web, origin, page, failure }`. `failure(web.click(…))` gives the logged failure; one that no test
 * takes fails that test.
 */
function withFlow(settings, declare) {
  const web = equipped({ throwLevel: LogLevels.Critical, defaultLogger: true, ...settings });
  const serving = serveSite();
  declare((title, body) =>
    test(title, async (t) => {
      const site = await serving;
      const left = await logged((lines) => {
        const failure = async (queued) => (await queued, lines.splice(0).join('\n'));
        return body(t, { web, ...site, failure });
      });
      for (const line of left) t.fail(line);
    }),
  );
  test('the flow ends, and its Electron with it', async (t) => {
    (await serving).close();
    const pid = await web.host(() => process.pid).end();
    t.throws(() => process.kill(pid, 0), /ESRCH/);
  });
}

module.exports = { equipped, logged, withFlow };
