const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { expect, matchers } = require('penning/test');
const { testExamples } = require('../../support/doc-examples');
const { rejection, thisLine } = require('../../support/rejection');

const SHORT = { timeout: 50 };
const failure = (assertion) => rejection((async () => assertion())());
const message = async (assertion) => (await failure(assertion)).message;
let app;

test('the editor starts', async (t) => {
  app = await launch_electron({ app: path.join(__dirname, '..', '..', 'apps', 'docs-desktop') });
  await app.window.store._set({ items: ['a'], empty: undefined, none: null, when: new Date(5), pi: 3.14159 });
  t.equal(await app.page.title(), 'Editor');
});

test('a chain is waited for in a page and in main, through values that do not match', async (t) => {
  for (const root of [app.window, app.main.global]) {
    const waiting = expect(root.later.list).toHaveLength(2);
    for (const list of [null, [1], [1, 2]]) await root.later._set({ list });
    await waiting;
    t.deepEqual(await root.later.list, [1, 2]);
  }
});

test('each matcher of a chain passes one way and fails the other', async (t) => {
  const { store } = app.window;
  const cases = [
    [store.items[0], 'toBe', 'a'],
    [store.when, 'toEqual', new Date(5)],
    [store.items, 'toStrictEqual', [expect.any(String)]],
    [store, 'toMatchObject', { none: null }],
    [store.items, 'toContain', 'a'],
    [store.items, 'toContainEqual', 'a'],
    [store, 'toHaveProperty', 'items.0'],
    [store, 'toHaveProperty', 'items.0', 'a'],
    [store.items.join(), 'toMatch', /^a$/],
    [app.window.document.body, 'toBeTruthy'],
    [store.empty, 'toBeFalsy'],
    [store.none, 'toBeNull'],
    [store.empty, 'toBeUndefined'],
    [app.page.locator('#status').element.textContent, 'toBe', 'Unsaved'],
    [store.pi, 'toBeCloseTo', 3.14],
    [store.pi, 'toBeLessThan', 4],
  ];
  for (const [chain, name, ...args] of cases) {
    await expect(chain)[name](...args);
    t.match(await message(() => expect(chain).not[name](...args, SHORT)), /Waited \d+ ms/, name);
  }
});

test('an unchanged value is not sent again and again', async (t) => {
  let judged = 0;
  expect.extend({ toBeCounted: () => ({ pass: ++judged < 0, message: () => 'never' }) });
  await failure(() => expect(app.window.store.items).toBeCounted({ timeout: 300 }));
  t.ok(judged >= 1 && judged <= 3, `judged ${judged} times`);
});

test('an assertion on a value that keeps changing is one step of the report', async (t) => {
  const { journal } = app[Symbol.for('penning.internals')];
  await app.page.evaluate(
    () =>
      void (window.next = (
        (count) => () =>
          ++count
      )(0)),
  );
  journal.clear();
  await expect(app.window.next()).toBeGreaterThan(10);
  t.deepEqual(
    journal.steps().map(({ text }) => text),
    ['expect(window.next()).toBeGreaterThan(10)'],
  );
});

test('a failure has the message, both values and the source line', async (t) => {
  const [error, line] = [await failure(() => expect(app.window.store.pi, 'Why').toBe(3, SHORT)), thisLine()];
  const start =
    'Why\n\nexpect(window.store.pi).toBe() failed\n\nExpected: 3\nReceived: 3.14159\n\nWaited 50 ms.';
  t.equal(error.message.slice(0, start.length), start);
  t.match(error.message, /\n> \d+ \| const \[error, line\]/);
  t.ok(error.stack.split('\n    at ')[1].includes(line));
});

test('a missing property fails under .not too, with the near names', async (t) => {
  const { store } = app.window;
  await expect(store.itemz).toBeUndefined();
  t.match(await message(() => expect(store.itemz).not.toBeUndefined(SHORT)), /Did you mean items/);
  t.match(await message(() => expect(store.itemz).not.toBe(1, SHORT)), /itemz does not exist[^]*mean items/);
  t.match(await message(() => expect(store.itemz.length).not.toBe(1, SHORT)), /Did you mean items/);
  t.match(await message(() => expect(store.itemz.length).toBeUndefined(SHORT)), /Did you mean items/);
  t.match(await message(() => expect(store.itemz).not.toBe('a', SHORT)), /\nExpected: not\.toBe\(.a.\)/);
  t.match(await message(() => expect(store.none).not.toHaveLength(1, SHORT)), /must have a length/);
});

test('an assertion that could not fail is refused', async (t) => {
  const { store, document } = app.window;
  const status = app.page.locator('#status');
  const cases = [
    [() => expect(status).toBeTruthy(), /toBeTruthy is not a matcher for a locator/],
    [() => expect(status).toBeHidden, /awaited but not called/],
    [() => expect(app.page).not.toBeNull(), /not a matcher for a page/],
    [() => expect(store).toEqal(1), /Did you mean toEqual/],
    [() => expect(store).not.toBe({}), /Use toEqual/],
    [() => expect(store.pi).not.toBe(store.pi), /await it first/],
    [() => expect(3).not.toBe(store.pi), /await it first/],
    [() => expect(status.isVisible()).toBeTruthy(), /given a promise/],
    [() => expect(document.body).not.toHaveProperty('id'), /<body> cannot leave the app/],
    [() => expect(store.pi).not.toBe(), /needs the expected value/],
    [() => expect(store.items).toHaveLength('1'), /expected value must be/],
    [() => expect(store.pi).toBe(1, { timout: 1 }), /takes the options \{ timeout \}/],
    [() => expect(store.pi).toBe(1, { timeout: -1 }), /number of milliseconds/],
    [() => expect(store.pi._collect('pi')).toBeTruthy(), /_collect/],
    [() => expect.poll(store.pi), /write expect\(chain\)/],
  ];
  for (const [assertion, pattern] of cases) {
    const error = await failure(assertion);
    t.equal(error.code, 'invalid_argument');
    t.match(error.message, pattern);
  }
});

test('what the app throws ends the wait, and .rejects expects it', async (t) => {
  t.equal((await failure(() => expect(app.window.JSON.parse('{')).not.toBe(1))).code, 'eval_error');
  await expect(app.window.JSON.parse('{')).rejects.toThrow(/SyntaxError/);
});

test('a stub is waited for', async (t) => {
  const stub = await app.stub('shell.openExternal');
  await expect(stub).not.toHaveBeenCalled();
  const waiting = expect(stub).toHaveBeenCalledWith(expect.stringContaining('example'));
  await app.menu.click('Help', 'Website');
  await waiting;
  await expect(stub).toHaveBeenNthCalledWith(1, 'https://example.com/', { timeout: 0 });
  t.match(await message(() => expect(stub).toHaveBeenCalledTimes(2, SHORT)), /calls: 2\n.*calls: 1/);
  t.match(await message(() => expect(stub).toHaveBeenCalledWith('x', SHORT)), /"x"\n.*example\.com/);
  t.match(await message(() => expect(stub).toBeTruthy()), /not a matcher for a stub/);
});

test('a wait goes on in the next document', async (t) => {
  const waiting = expect(app.window.fresh).toBe(true);
  await app.page.reload();
  await app.window.fresh._set(true);
  t.equal(await waiting, undefined);
});

test("a forgotten await in Jest's own expect says so", async (t) => {
  const advice = /: window\.document\.title is a recorded chain.*expect\(await window\.document\.title\)/;
  for (const name of ['toBe', 'toEqual', 'toContain'])
    t.throws(() => require('expect').expect(app.window.document.title)[name]('Editor'), advice, name);
});

test("the matchers work in Jest's own expect", async (t) => {
  const { expect: theirs } = require('expect');
  theirs.extend(matchers);
  const status = app.page.locator('#status');
  await theirs(status).toHaveText('Unsaved');
  await theirs(status).not.toHaveText('Saved');
  t.match(await message(() => theirs(status).not.toHaveText('Unsaved', SHORT)), /not\.toHaveText\(\) failed/);
  t.match(await message(() => theirs('text').not.toHaveText('Saved')), /takes a locator or a page/);
});

testExamples('docs/assertions.md', async () => {
  await app.reset();
  return { scope: { app, page: app.page, expect } };
});

test('the editor closes', async (t) => {
  t.equal(await app.close(), undefined);
});
