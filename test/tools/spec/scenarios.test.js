const { NODE, prints, testSpecs } = require('./specs');

const LOGGED = `const logged = (group) => steps({ ...definitions,
  ...Object.fromEntries(['beforeAll', 'beforeEach', 'afterEach', 'afterAll'].map((hook) => [hook,
    async (...subject) => { await later(1); console.log([group, hook, ...subject].join(' ')); }])) });`;

testSpecs({
  'a scenario has its name, features and steps': {
    source: `import assert from 'node:assert/strict';
      import { steps } from 'penning/spec';
      class Rectangle { constructor(public width: number, public height: number) {} area() { return this.width * this.height; } }
      const { Given, When, Then, scenario, check } = steps({
        given: { rectangle: (w: number, h: number) => new Rectangle(w, h) },
        when: { setWidth: (r, w: number) => { r.width = w; } },
        then: { area: (r, n: number) => assert.equal(r.area(), n) },
      });
      scenario('widening', { features: ['docs/resize.md'] }, Given.rectangle(1, 2), When.setWidth(4), Then.area(8));`,
    files: { 'docs/resize.md': '# Resizing\n' },
    check(t, { tests: [{ name, features, steps }] }) {
      t.deepEqual(
        [name, features, steps.map(({ text }) => text)],
        ['widening', ['docs/resize.md'], ['Given rectangle(1, 2)', 'When setWidth(4)', 'Then area(8)']],
      );
    },
  },
  'each async step ends before the next starts': {
    spec: `scenario('it', Given.value(later(5).then(() => [])), When.does((list) => later(5).then(() => list.push(1))),
      When.does((list) => list.push(2)), Then.holds(async (list) => console.log(list.join())));`,
    check: prints('1,2'),
  },
  "a When's result replaces a primitive or frozen subject": {
    spec: `scenario('number', Given.value(1), When.does((n) => n - 1), Then.holds((n) => n === 0));
      scenario('frozen', Given.value(Object.freeze([1])), When.does((list) => [...list, 2]), Then.holds((list) => list.length === 2));`,
  },
  "a reducer's states follow a frozen one, though they are not frozen": {
    spec: `const add = When.does((state) => ({ n: state.n + 1 }));
      scenario('it', Given.value(Object.freeze({ n: 0 })), add, add, When.does((state) => state.n++), add, Then.holds(({ n }) => n === 4));`,
  },
  'a new state that would be lost fails its step': {
    spec: `scenario('object', Given.value({ n: 0 }), When.does((state) => ({ ...state, n: 1 })), Then.holds(({ n }) => n === 0));
      scenario('array', Given.value([]), When.does((list) => [...list, 1]));`,
    fails:
      /^object: When .*returned a new state.*Object\.freeze\(state\).*\narray: When .*returned a new state/,
  },
  'a result that is no new state is ignored': {
    spec: `scenario('splice', Given.value([1, 2]), When.does((list) => list.splice(0, 1)), Then.holds(([n]) => n === 2));
      scenario('each', Given.value([{}]), When.does((list) => Promise.all(list.map(() => later(1)))));
      scenario('reply', Given.value({ url: '' }), When.does(() => ({ ok: true })), Then.holds((s) => 'url' in s));
      scenario('child', Given.value({ kids: [] }), When.does((s) => (s.kids[0] = { kids: [] })), Then.holds((s) => s.kids.length === 1));`,
  },
  'a check calls steps with its subject, and may expect one to fail': {
    spec: `check('it', { features: ['Lists grow'] }, Given.value([]), async (list) => {
      await When.does((list) => list.push(1))(list);
      await assert.rejects(Then.holds(() => false)(list), /returned false/);
      console.log(list.join(), await Given.value('other')());
    });`,
    check: prints('1 other'),
  },
  'hooks surround the scenarios of their own group': {
    spec: `${LOGGED} const [a, b] = [logged('a'), logged('b')]; logged('unused');
      a.scenario('1', Given.value(1)); b.scenario('2', Given.value(2)); a.scenario('3', Given.value(3));`,
    check: prints(
      ...['a beforeAll', 'a beforeEach', 'a afterEach 1'],
      ...['b beforeAll', 'b beforeEach', 'b afterEach 2', 'b afterAll'],
      ...['a beforeEach', 'a afterEach 3', 'a afterAll'],
    ),
  },
  'freePorts gives distinct ports, also while the file loads': {
    spec: `const [first, ...none] = await freePorts();
      only(async () => {
        assert.deepEqual([first > 1023, none, new Set(await freePorts(3)).size], [true, [], 3]);
        await assert.rejects(freePorts(0), /a count from 1 to 100/);
      });`,
  },
  'a server listens on a free port, and may be left open': {
    spec: `import { createServer } from 'node:net';
      only(async () => { const [port] = await freePorts(); await new Promise((up) => createServer().listen(port, '127.0.0.1', up)); });`,
    runtimes: NODE,
  },
  'fake timers and a running interval do not hold the run': {
    spec: 'only(() => { setInterval(() => {}, 5); globalThis.setTimeout = () => 0; });',
  },
  'a stub of stdout may be left in place': {
    spec: 'only(() => { process.stdout.write = () => true; });',
    runtimes: NODE,
  },
});
