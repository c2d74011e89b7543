const { rejection } = require('../../../support/rejection');

module.exports = {
  async 'chains of one tick start in the order sent'(t, { fixture }) {
    const numbers = Array.from({ length: 50 }, (_, index) => index);
    const lengths = await Promise.all(numbers.map((number) => fixture.note(number)._get()));
    t.deepEqual(await fixture.log, numbers);
    t.deepEqual(
      lengths,
      numbers.map((number) => number + 1),
      'each gets its own reply',
    );
  },

  async 'a short chain does not overtake a longer one sent before it'(t, { fixture }) {
    await Promise.all([
      fixture.echo(fixture).echo(fixture).log.push('long')._get(),
      fixture.log._run((log) => log.push('function'))._get(),
      fixture.note('short')._get(),
    ]);
    t.deepEqual(await fixture.log, ['long', 'function', 'short']);
  },

  async 'a chain that waits holds up no later one'(t, { fixture }) {
    const waiting = fixture.gate.opened._get();
    t.equal(await fixture.user.name, 'Ada');
    await fixture.gate.open('released');
    t.equal(await waiting, 'released');
  },

  async 'a chain that waits holds up no other of its own tick'(t, { fixture }) {
    const waiting = fixture.gate.opened._get();
    const opening = fixture.gate.open('released')._get();
    t.deepEqual(await Promise.all([waiting, opening]), ['released', undefined]);
  },

  async 'a failure leaves the other chains of its tick alone'(t, { fixture }) {
    const [before, error, after] = await Promise.all([
      fixture.echo(1)._get(),
      rejection(fixture.fail('middle')._get()),
      fixture.echo(3)._get(),
    ]);
    t.deepEqual([before, error.code, after], [1, 'eval_error', 3]);
  },
};
