const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const fc = require('fast-check');
const { launch_electron } = require('penning');
const { seed } = require('../../protocol/properties/check');

const addButton = ({ document, count }, id) => {
  document.body.append(
    Object.assign(document.createElement('button'), { id, textContent: id, onclick: () => count(id) }),
  );
};

/**
 * Kinds of work. Each makes the app count `name` once. A page has one queue, so work that uses `_end()` is sent
 * at once with `_get()`: an `await` sends a microtask later, and another kind could take the queue first.
 */
const IN_PAGE = {
  call: (app, name) => app.window.count(name),
  slow: (app, name) => app.window._wait(2).count(name)._wait(2),
  batch: (app, name) => app.window.count(name)._end().document.title._get(),
  until: (app, name) =>
    app.window
      ._run((window, name) => window.count(name), name)
      ._wait(1)
      ._end()
      .document.title._until()
      ._get(),
};
const THROUGH_MAIN = {
  ...IN_PAGE,
  main: (app, name) => app.main.global.count(name),
  async click(app, name) {
    await app.window._run(addButton, name);
    await app.page.locator(`#${name}`).click();
  },
};

/** The ways into the app, each with the work that it can do. */
const WAYS = [
  { title: 'the hook', ownLine: false, kinds: THROUGH_MAIN },
  { title: "a renderer's own line", ownLine: true, kinds: IN_PAGE },
];

/** Seeded delays, in milliseconds, from the start of the traffic to its fault. */
const moments = (numRuns) => fc.sample(fc.noBias(fc.integer({ min: 0, max: 120 })), { seed, numRuns });

/** Launches the counting app until the end of test `t`. `counted()` lists every name that it has counted. */
async function launchCounter(t, { ownLine }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-counts-'));
  const file = path.join(folder, 'counts');
  fs.writeFileSync(file, '');
  const app = await launch_electron({
    app: path.join(__dirname, '..', '..', 'apps', 'faults-counter', 'index.js'),
    inject: !ownLine,
    env: { COUNTS_FILE: file, OWN_LINE: ownLine ? '1' : '' },
  });
  t.teardown(() => app.close().finally(() => fs.rmSync(folder, { recursive: true })));
  return { app, counted: () => fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) };
}

let serial = 0;

/**
 * Keeps every kind of work going beside one call that never ends, and calls `strike` after `moment` ms.
 * Gives `{ name, error }` for each piece of work, once all have settled. The endless call comes first.
 * `_until` waits for a crashed page to come back, so `recover` is called when only that kind may be left.
 */
async function strikeDuringTraffic(app, kinds, moment, strike, recover) {
  const attempt = async (kind, work) => {
    const name = `${kind}-${serial++}`;
    try {
      await work(app, name);
      return { name };
    } catch (error) {
      return { name, error };
    }
  };
  await app.window.document.readyState._until('complete');
  let over = false;
  const endless = attempt('endless', (app, name) =>
    app.window._run((window, name) => new Promise(() => (window.running = window.count(name))), name),
  ).finally(() => (over = true));
  await app.window.running._until(`endless-${serial - 1}`);

  const stream = async (kind) => {
    const outcomes = [];
    while (!over && !outcomes.at(-1)?.error) outcomes.push(await attempt(kind, kinds[kind]));
    return outcomes;
  };
  const patient = stream('until');
  const others = Object.keys(kinds)
    .filter((kind) => kind !== 'until')
    .map(stream);
  await delay(moment);
  strike();
  const outcomes = [await endless, ...(await Promise.all(others)).flat()];
  await recover?.();
  return [...outcomes, ...(await patient)];
}

/** Asserts that all failures have `code`, that work which succeeded ran, and that none ran twice. */
function checkOutcomes(t, outcomes, counted, code) {
  const wrong = outcomes.filter(({ error }) => error && error.code !== code);
  const ran = new Set(counted);
  t.equal(outcomes[0].error?.code, code, `the endless call fails with ${code}`);
  t.deepEqual(
    wrong.map(({ name, error }) => `${name}: ${error.message}`),
    [],
    'no failure has another code',
  );
  t.deepEqual(
    outcomes.filter(({ name, error }) => !error && !ran.has(name)),
    [],
    'all that succeeded ran',
  );
  t.equal(counted.length, ran.size, 'nothing ran twice');
}

module.exports = { checkOutcomes, launchCounter, moments, strikeDuringTraffic, WAYS };
