const { readFileSync } = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { connect, launch_electron } = require('penning');
const { folder } = require('../../server/features/fixture');
const { addressOf, rawSocket } = require('../../support/raw-client');
const { rejection } = require('../../support/rejection');
const { startRelay } = require('./relay');
const { USES } = require('./uses');

/** What the first release's client sent for `USES`, with each result that is the same on every run. Never edit it. */
const RECORDED = readFileSync(path.join(__dirname, 'recorded.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => JSON.parse(line));

const commandsOf = ({ chains = [] }) =>
  chains.flatMap(({ steps }) => steps.filter(({ op }) => op === 'command').map(({ key }) => key));
const KNOWN = new Set(RECORDED.flatMap(({ call }) => commandsOf(call)));

/** The first release's answer to a message or a command that it does not have. */
function refuseNewer(message) {
  if (!['call', 'return', 'paused', 'leave'].includes(message.type))
    return { code: 'invalid_argument', message: 'malformed message: unknown "type"' };
  const key = commandsOf(message).find((name) => !KNOWN.has(name));
  const text = `there is no command "${key}" here. Is the app's Penning older?`;
  return key && { code: 'unsupported', message: text, at: [0, 0] };
}

async function start(t) {
  const app = await launch_electron({ app: path.join(folder, 'main.js') });
  t.teardown(() => app.close());
  await app.window.document.title;
  return addressOf(app);
}

test("the server answers the first release's messages", async (t) => {
  const socket = await rawSocket(await start(t));
  for (const { use, call, value } of RECORDED) {
    const reply = await socket.call(call);
    t.equal(reply.error, undefined, `${use} succeeds`);
    if (value !== undefined) t.deepEqual(reply.value, value, use);
  }
  socket.close();
});

test("the client works with a server that has only the first release's commands", async (t) => {
  const { port, password } = await start(t);
  const relay = await startRelay(port, refuseNewer);
  t.teardown(relay.close);
  const app = await connect({ port: relay.port, password });
  for (const [title, use, result] of USES)
    t.deepEqual(await Promise.resolve(use(app)).catch((error) => error.message), result, title);
  const error = await rejection(app.opened());
  t.equal(error.code, 'unsupported');
  t.match(error.message, /Is the app's Penning older\?/);
  t.match(error.message, /Upgrade the penning package that the app loads/);
  await app.close();
});
