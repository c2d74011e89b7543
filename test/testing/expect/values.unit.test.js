const test = require('tape');
const { expect } = require('penning/test');
const { rejection } = require('../../support/rejection');

/** Runs `body` as a fixture would, and gives what the assertions told it. */
async function inTest(body, timeLeft = Infinity) {
  const [softFailures, tracked] = [[], []];
  const track = (outcome, label) => (tracked.push(label), outcome);
  const context = { softFailures, track, timeLeft: () => timeLeft };
  await globalThis[Symbol.for('penning.testContext')].run(context, body);
  return { softFailures, tracked };
}

test("Jest's expect loads at first use, and leaves a runner's registry alone", (t) => {
  const loaded = () => Object.keys(require.cache).some((file) => file.endsWith('jest-expect.js'));
  t.notOk(loaded());
  expect(1).toBe(1);
  t.ok(loaded());
  t.notOk(Symbol.for('$$jest-matchers-object') in globalThis);
  t.end();
});

test('a plain value is judged at once', async (t) => {
  t.equal(expect({ a: [1] }).toEqual({ a: expect.not.arrayContaining([2]) }), undefined);
  t.throws(() => expect(1, 'The count').toBe(2), /The count\n\n[^]*Expected[^]*> \d+ \| t\.throws/);
  t.throws(() => expect(1).toBeVisible(), /no matcher toBeVisible for a plain value/);
  await expect(Promise.resolve(1)).resolves.not.toBe(2);
  t.match((await rejection(expect(Promise.resolve(1)).rejects.toBe(1))).message, /resolved instead/);
});

test('poll calls a function until its value matches', async (t) => {
  let calls = 0;
  await expect.poll(() => ++calls, { intervals: [1] }).toBe(3);
  t.equal(calls, 3);
  const wrong = await rejection(expect.poll(() => 1, { timeout: 20, message: 'Why' }).not.toBe(1));
  t.match(wrong.message, /^Why\n\n[^]*Expected: not 1\n\nWaited 20 ms/);
  const hung = await rejection(expect.poll(() => new Promise(() => {}), { timeout: 20 }).not.toBe(1));
  t.match(hung.message, /has not returned/);
  t.match((await rejection(expect.poll(() => JSON.parse('{')).toBe(1))).name, /SyntaxError/);
});

test('soft failures are kept for the end of the test, and need one', async (t) => {
  const { softFailures } = await inTest(async () => {
    expect.soft(1).toBe(2);
    expect.soft(1).toBe(1);
    await expect.soft.poll(() => 1, { timeout: 1 }).toBe(2);
  });
  t.equal(softFailures.length, 2);
  t.throws(() => expect.soft(1).toBe(1), /only in a test of fixture/);
});

test("a wait is tracked, and ends within the test's time", async (t) => {
  const body = async () =>
    t.match((await rejection(expect.poll(() => 1, { timeout: 0 }).toBe(2))).message, /Waited 10 ms/);
  t.deepEqual((await inTest(body, 10)).tracked, ['expect(polled value).toBe()']);
});

test('extend adds matchers, and configure sets defaults', async (t) => {
  const extended = expect.extend({
    toBeEven: (value) => ({ pass: value % 2 === 0, message: () => `${value} is odd` }),
  });
  extended([2]).toEqual([extended.toBeEven()]);
  t.throws(() => extended(3).toBeEven(), /3 is odd/);
  const brief = extended.configure({ timeout: 5 });
  t.match((await rejection(brief.poll(() => 3).toBeEven())).message, /3 is odd\n\nWaited 5 ms/);
  t.throws(() => expect.configure({ timout: 5 }), /takes the options/);
});
