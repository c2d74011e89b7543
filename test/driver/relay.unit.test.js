const { runInThisContext } = require('node:vm');
const test = require('tape');
const { scriptedPage, settled } = require('./scripted-connection');
const { deliveryTexts } = require('../../src/driver/cdp/relay/delivery.ts');
const { LongMessages } = require('../../src/page/relay/long-messages.ts');
const { Relay } = require('../../src/page/relay/relay.ts');

const replyLine = (value) => `7\t${JSON.stringify({ type: 'reply', id: 1, value })}\n`;

test('Texts that come out of order or twice are read once, in order', async (t) => {
  const { page, context } = scriptedPage(t);
  const { replies } = await page.running(context);
  const emitted = [];
  const relay = new Relay((text) => emitted.push(text));
  for (const text of ['7\t"first"\n', '7\t"second"\n']) relay.send(text);
  relay.repeat();
  t.equal(emitted.length, 4);
  for (const text of emitted.reverse()) context.read(text);
  t.deepEqual(replies, ['first', 'second']);
});

test('A page runs a repeated batch once, and repeats only what is unconfirmed', async (t) => {
  const emitted = [];
  const relay = new Relay((text) => emitted.push(text));
  t.equal(
    relay.receive(1, 0, () => 'a'),
    '1 a',
  );
  t.equal(
    relay.receive(1, 0, () => 'again'),
    '',
  );
  relay.receive(2, 1, () => 'b');
  relay.repeat();
  t.deepEqual(emitted, ['2 b']);
});

test('A large reply is fetched in pieces, and arrives whole', async (t) => {
  const { page, context } = scriptedPage(t);
  const { replies } = await page.running(context);
  const value = 'x'.repeat(300_000);
  const relay = new Relay((text) => context.read(text));
  page.sent.length = 0;
  relay.send(replyLine(value));
  await settled();
  t.equal(page.sent.length, 3);
  for (const { params, resolve } of page.sent.reverse())
    resolve({ result: { value: relay.announced(Number(/text\((\d+)/.exec(params.expression)[1])) } });
  await settled();
  t.ok(replies[0].value === value);
});

test('A call that never ran is rerouted', async (t) => {
  const { page, context } = scriptedPage(t);
  const outcome = await page.call(context);
  page.batches(context)[0].reject(new Error('uniqueContextId not found'));
  await settled();
  t.deepEqual(outcome, { replies: [], reroutes: 1 });
});

test('A call that may have run fails, and is not rerouted', async (t) => {
  const { page, context } = scriptedPage(t);
  const outcome = await page.call(context);
  page.batches(context)[0].reject(new Error('Execution context was destroyed.'));
  await settled();
  page.elapse(250);
  t.equal(outcome.reroutes, 0);
  t.match(outcome.replies[0].error.message, /It may have run, and is not sent again/);
});

test('An unanswered batch goes again, unchanged, to the session that finds its world', async (t) => {
  const { page } = scriptedPage(t);
  page.attach('old', 'inner');
  const context = page.world('inner', 2, 'old');
  context.ready();
  const outcome = await page.call(context);
  page.emit('Target.detachedFromTarget', { sessionId: 'old' });
  page.attach('new', 'inner');
  page.world('inner', 2, 'new');
  const [first, second] = page.batches(context);
  t.deepEqual([second.sessionId, second.params], ['new', first.params]);
  second.reject(new Error('uniqueContextId not found'));
  await settled();
  t.equal(outcome.reroutes, 0, 'the first sending may have run');
});

test('A call reaches the agent unchanged, in whichever form it travels', async (t) => {
  const get = (key) => ({ op: 'get', key });
  const cases = {
    'a read': [{ steps: [get('state'), get('name')] }],
    'no steps': [{ steps: [] }],
    'odd keys': [{ steps: ['', '0', '__proto__', '"]);x(["\\', '\u2028\n', '\ud800'].map(get) }],
    'a long key': [{ steps: [get('k'.repeat(5000))] }],
    'a kept object': [{ kept: 'r:1', steps: [get('a')] }],
    'two chains': [{ steps: [get('a')] }, { steps: [get('b')] }],
    'a step that is no read': [{ steps: [get('a'), { op: 'collect', key: 'a' }] }],
  };
  for (const [name, chains] of Object.entries(cases)) {
    const call = { type: 'call', id: 3, timeout: 50, chains };
    const arrivals = runInThisContext(`[${deliveryTexts(7, call)}]`);
    const deliveries = new LongMessages().assemble(arrivals).map(([peer, message]) => [peer, message]);
    t.deepEqual(deliveries, [[7, call]], name);
  }
});
