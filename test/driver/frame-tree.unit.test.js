const test = require('tape');
const { scriptedPage } = require('./scripted-connection');

test('A navigation fails a running call, and names the new address', async (t) => {
  const { page, context } = scriptedPage(t);
  const { replies } = await page.running(context);
  page.emit('Runtime.executionContextDestroyed', { executionContextId: 1 });
  t.deepEqual(replies, [], 'the reason is waited for');
  page.navigate('top', 'app://two');
  t.match(replies[0].error.message, /^the page navigated to app:\/\/two during the call/);
  t.equal(page.tree.main.url, 'app://two');
  t.notEqual(page.world('top', 2), context);
});

test('A world that is lost and reported again carries on', async (t) => {
  const { page, context } = scriptedPage(t);
  context.ready();
  page.emit('Runtime.executionContextsCleared', {});
  await page.call(context);
  t.equal(page.batches(context).length, 0, 'calls wait meanwhile');
  t.equal(page.world('top', 1), context);
  t.equal(page.batches(context).length, 1);
  page.elapse(3000);
  t.deepEqual([context.lost, context.gone], [false, false]);
});

test('A world that stays lost is given up', async (t) => {
  const { page, context } = scriptedPage(t);
  const { replies } = await page.running(context);
  page.emit('Runtime.executionContextsCleared', {});
  page.elapse(3000);
  page.elapse(250);
  t.equal(replies[0].error.code, 'page_gone');
  t.equal(page.tree.contexts.size, 0);
});

test('A frame that changes process stays the same frame', async (t) => {
  const { page } = scriptedPage(t);
  page.navigate('inner', 'app://inner', 'top');
  page.world('inner', 2);
  const frame = page.tree.frames.get('inner');
  page.attach('other', 'inner');
  page.world('inner', 3, 'other');
  page.emit('Page.frameDetached', { frameId: 'inner', reason: 'swap' });
  page.emit('Runtime.executionContextDestroyed', { executionContextId: 2 });
  t.equal(page.tree.frames.get('inner'), frame);
  t.equal(frame.context.session.id, 'other');
});

test('A removed frame takes its own frames and their calls with it', async (t) => {
  const { page } = scriptedPage(t);
  page.navigate('inner', 'app://inner', 'top');
  page.navigate('deep', 'app://deep', 'inner');
  const { replies } = await page.running(page.world('deep', 2));
  page.emit('Page.frameDetached', { frameId: 'inner', reason: 'remove' });
  t.deepEqual([...page.tree.frames.keys()], ['top']);
  t.match(replies[0].error.message, /^the frame was removed/);
});

test("A frame's crash fails only the calls in its process", async (t) => {
  const { page, context } = scriptedPage(t);
  page.attach('other', 'inner');
  const inner = await page.call(page.world('inner', 2, 'other'));
  const outer = await page.running(context);
  page.emit('Inspector.targetCrashed', {}, 'other');
  t.match(inner.replies[0].error.message, /^the frame crashed/);
  t.deepEqual(outer.replies, []);
});
