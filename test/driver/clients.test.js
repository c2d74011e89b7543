const { callback, connect } = require('penning');
const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

/** Runs in the app: makes an object that only its caller holds. */
function lend() {
  const object = { lent: true };
  globalThis.lent = new WeakRef(object);
  return object;
}

withPlainApp((test) => {
  for (const transport of ['websocket', 'http']) {
    test(`a client may connect by ${transport}, close and connect again`, async (t, { app }) => {
      const first = await connect({ ...app.address, transport });
      await first.window.visitor._set(transport);
      await first.close();
      t.equal((await rejection(first.page.title())).code, 'disconnected');
      const second = await connect({ ...app.address, transport });
      t.deepEqual([await second.window.visitor, second.pid], [transport, app.pid]);
      await second.close();
      t.equal(await app.page.title(), 'Home');
    });
  }

  test('two clients at once get their own replies and callbacks', async (t, { app }) => {
    const clients = await Promise.all([connect(app.address), connect(app.address)]);
    const ask = (client, name) =>
      Promise.all([
        client.window.String(name)._wait(10),
        client.page.evaluate(
          (tell) => tell(),
          callback(() => name),
        ),
      ]);
    t.deepEqual(await Promise.all([ask(clients[0], 'a'), ask(clients[1], 'b')]), [
      ['a', 'a'],
      ['b', 'b'],
    ]);
    const waiting = clients[1].window.go._until()._get();
    const abandoned = rejection(clients[0].window.go._until());
    await clients[0].page.title();
    await clients[0].close();
    t.equal((await abandoned).code, 'disconnected');
    await app.window.go._set('now');
    t.equal(await waiting, 'now');
    await clients[1].close();
  });

  for (const place of ['window', 'main']) {
    test(`what a client holds in ${place} is released when it leaves`, async (t, { app }) => {
      await app.main.require('node:v8').setFlagsFromString('--expose-gc');
      await app.main.global.gc._set(app.main.require('node:vm').runInNewContext('gc'));
      const collected = app[place]._run(() => (globalThis.gc(), globalThis.lent.deref() === undefined));
      const answer = app[place]._run(() => globalThis.ask());
      const own = await app[place]._run(() => ({ mine: true }))._keep();

      const client = await connect(app.address);
      await client[place]._run(lend)._keep();
      await client[place]._run(
        (_root, ask) => void (globalThis.ask = ask),
        callback(() => 'here'),
      );
      t.deepEqual([await collected, await answer], [false, 'here']);
      await client.close();
      t.equal(await collected._until(), true);
      t.equal(await answer, undefined, 'its callback does nothing');
      t.equal(await own.mine, true, "another client's object stays");
    });
  }
});
