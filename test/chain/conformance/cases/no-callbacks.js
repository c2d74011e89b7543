const { callback } = require('penning');
const { rejection } = require('../../../support/rejection');

module.exports = {
  async 'callback(fn) is unsupported, names the way that can, and runs nothing'(t, { fixture }) {
    const error = await rejection(Promise.resolve().then(() => fixture.note(callback(() => {}))));
    t.equal(error.code, 'unsupported');
    t.match(error.message, /WebSocket/i);
    t.deepEqual(await fixture.log, []);
  },
};
