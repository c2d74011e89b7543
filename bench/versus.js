// Penning beside Playwright. Every sample checks its result.
const assert = require('node:assert/strict');
const { expect: theirExpect } = require('@playwright/test');
const { expect } = require('penning/test');
const { EXPECTED, serveTodoMvc, todoScenario } = require('../test/support/todomvc');
const { figure, inTurns, table, time, verdict } = require('./measure');
const tools = require('./tools');

const MB = 1024 * 1024;
const hundred = (read) => Promise.all(Array.from({ length: 100 }, async () => await read()));

/** A contestant that times `work`, and then gives its result to `check`. */
const timed = (check) => (work) => async () => {
  let result;
  const ms = await time(async () => (result = await work()));
  await check(result);
  return ms;
};
const reads = timed((name) => assert.equal(name, 'bench'));

/** A read that crosses the same processes as one through main, with no agent, no routing and no checks. */
async function bareRead(app) {
  await app.evaluate(({ BrowserWindow, global }) => {
    const { debugger: link } = BrowserWindow.getAllWindows()[0].webContents;
    link.attach();
    global.bareRead = async () =>
      (await link.sendCommand('Runtime.evaluate', { expression: 'state.name' })).result.value;
  });
  return () => app.main.global.bareRead();
}

function clicks(page) {
  let count = 0;
  const counted = timed(async () => assert.equal(await page.evaluate('state.clicks'), ++count));
  return counted(() => page.getByRole('button', { name: 'Count' }).click());
}

function fills(page) {
  let count = 0;
  const filled = timed(async () => assert.equal(await page.getByLabel('Name').inputValue(), `Text ${count}`));
  return filled(() => page.getByLabel('Name').fill(`Text ${++count}`));
}

/** How long after the element appeared `wait` ends. */
const notices = (page, wait) => async () => {
  await page.evaluate('appearAfter(300)');
  await wait(page);
  const noticed = Date.now();
  return noticed - (await page.evaluate('appearedAt'));
};

const todos = (page, address) => async () => {
  await page.goto(address);
  await page.evaluate('localStorage.clear()');
  await page.reload();
  return timed((seen) => assert.deepEqual(seen, EXPECTED))(() => todoScenario(page))();
};

const launches = (start, read) => async () => {
  let app;
  const ms = await reads(async () => read((app = await start())))();
  await app.close();
  return ms;
};

/** Runs the rows whose name `wanted` matches. */
module.exports = async function versus(wanted) {
  const row = table('Work', 'Penning, ms', 'Playwright, ms', 'Ratio', 'Target', '');
  const faster = async (name, target, contestants, options) => {
    if (!wanted.test(name)) return;
    const [ours, theirs] = await inTurns(await contestants(), options);
    row(name, ours, theirs, `${figure(theirs / ours)}x`, `${target}x`, verdict(theirs / ours >= target));
  };
  let [app, inRenderer, other, todoMvc] = [];
  try {
    [app, inRenderer, other] = [
      await tools.penning(),
      await tools.penningInRenderer(),
      await tools.playwright(),
    ];
    const pages = [app.page, other.page];
    const theirRead = () => other.page.evaluate(() => window.state.name);
    const many = { rounds: 9, each: 300 };
    await faster(
      'one read, server in the renderer',
      5,
      () => [() => inRenderer.window.state.name, theirRead].map(reads),
      many,
    );
    await faster(
      'one read, sandboxed page through main',
      1.8,
      () => [() => app.window.state.name, theirRead].map(reads),
      many,
    );
    await faster(
      'the floor of that row: one bare Runtime.evaluate sent by main',
      2,
      async () => [await bareRead(app), theirRead].map(reads),
      many,
    );
    const inMain = [() => app.main.app.name, () => other.electron.evaluate(({ app }) => app.name)];
    await faster(
      'one read in main',
      3,
      () => inMain.map(timed((name) => assert.equal(name, 'bench-app'))),
      many,
    );
    const together = [() => hundred(() => app.window.state.name), () => hundred(theirRead)];
    await faster(
      '100 reads started together',
      10,
      () => together.map(timed((all) => assert.equal(all[99], 'bench'))),
      { each: 10 },
    );
    await faster('trusted click', 6, () => pages.map(clicks), { each: 10 });
    await faster('fill', 2.5, () => pages.map(fills), { each: 20 });
    const carry = (make, name, length) => async () => {
      for (const page of pages) await page.evaluate(`${make}(${length})`);
      return [() => app.window[name], () => other.page.evaluate(name)].map(
        timed((value) => assert.equal(value.length, length)),
      );
    };
    await faster('20,000 small objects', 5, carry('makeObjects', 'objects', 20_000));
    await faster('8 MB of bytes', 12, carry('makeBytes', 'bytes', 8 * MB), { rounds: 5 });
    const soon = async (name, ourWait, theirWait = ourWait) => {
      if (!wanted.test(name)) return;
      const [ours, theirs] = await inTurns([notices(app.page, ourWait), notices(other.page, theirWait)]);
      row(name, ours, theirs, '', 'within 20 ms', verdict(ours <= 20));
    };
    await soon('noticing an element that appears after 300 ms', (page) => page.locator('#late').waitFor());
    await soon(
      'expect(locator) that holds after 300 ms',
      (page) => expect(page.locator('#late')).toHaveText('Late'),
      (page) => theirExpect(page.locator('#late')).toHaveText('Late'),
    );
    await soon(
      'expect(chain) that holds after 300 ms, beside expect.poll',
      (page) => expect(page.window.appearedAt).toBeGreaterThan(0),
      (page) => theirExpect.poll(() => page.evaluate('appearedAt')).toBeGreaterThan(0),
    );
    todoMvc = await serveTodoMvc();
    await faster(
      'the TodoMVC scenario',
      3,
      () => pages.map((page) => todos(page, todoMvc.address('backbone'))),
      { rounds: 5 },
    );
  } finally {
    await Promise.all([app, inRenderer, other, todoMvc].map((each) => each?.close()));
  }

  if (wanted.test('launch to first value')) {
    const contestants = [
      launches(tools.penning, (each) => each.window.state.name),
      launches(tools.playwright, ({ page }) => page.evaluate('state.name')),
    ];
    const [ours, theirs] = await inTurns(contestants);
    row(
      'launch to first value',
      ours,
      theirs,
      `${figure(ours / theirs)} of its time`,
      'at most 1.15',
      verdict(ours / theirs <= 1.15),
    );
  }
  if (wanted.test('app.reset()')) {
    const kept = await tools.penning();
    let fresh = await tools.penning();
    const reset = reads(async () => (await kept.reset(), kept.window.state.name));
    const relaunch = reads(
      async () => (await fresh.close(), (fresh = await tools.penning()).window.state.name),
    );
    const [ours, theirs] = await inTurns([reset, relaunch]).finally(() =>
      Promise.all([kept.close(), fresh.close()]),
    );
    row(
      'app.reset(), beside our own close and launch',
      ours,
      theirs,
      `${figure(theirs / ours)}x`,
      '5x',
      verdict(theirs / ours >= 5),
    );
  }
};
