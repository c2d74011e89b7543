// An in-memory transport whose server is the test, and a clock that the test moves.
require('tsx/cjs');
const timers = require('node:timers');

let time = 0;
const waiting = new Set();
// The client saves Node's timers as it loads, so these are in place only for that moment.
const { setTimeout, clearTimeout } = timers;
timers.setTimeout = (run, ms) => {
  const timer = { run, at: time + ms, unref: () => timer };
  waiting.add(timer);
  return timer;
};
timers.clearTimeout = (timer) => waiting.delete(timer);
require('../../../src/client/real-time.ts');
Object.assign(timers, { setTimeout, clearTimeout });

/** Moves the client's clock by `ms`, and lets all that is then due run. */
async function advance(ms = 0) {
  await new Promise(setImmediate);
  time += ms;
  for (const timer of [...waiting]) if (timer.at <= time && waiting.delete(timer)) timer.run();
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

/** A server that greets with its `hello`, or refuses with its `refusal`. `transports` lists those opened. */
function scriptedServer(kind = 'main') {
  const server = { hello: { type: 'hello', kind, pid: 1, instance: 'first' }, transports: [] };
  server.connect = async (events) => {
    if (server.refusal) throw server.refusal;
    const transport = {
      events,
      batches: [],
      closed: false,
      sent: () => transport.batches.flat().map(({ type, id }) => id ?? type),
      reply: (id, value) => events.message({ type: 'reply', id, value }),
      send(texts) {
        transport.batches.push(texts.map((text) => JSON.parse(text)));
        server.onSend?.(transport);
      },
      close: async () => void (transport.closed = true),
    };
    server.transports.push(transport);
    events.message(server.hello);
    return transport;
  };
  return server;
}

module.exports = { advance, scriptedServer, pendingTimers: () => waiting.size };
