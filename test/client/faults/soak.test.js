const { spawnSync } = require('node:child_process');
const path = require('node:path');
const test = require('tape');
const { startServedProcess } = require('../../support/served-process');

const script = path.join(__dirname, '..', '..', '..', 'scripts', 'soak.mjs');
const soak = (...args) =>
  spawnSync(process.execPath, [script, ...args], { encoding: 'utf8', timeout: 120_000 });

test('A short soak has no failure and leaves nothing behind', async (t) => {
  const { status, stdout, stderr } = soak('4');
  t.match(
    stdout,
    /^4 cycles, 4 at a time, in \d+ s, then a killed runner: 0 failed\nLeft behind: 0 processes, 0 ports, 0 files or folders$/m,
  );
  t.equal(status, 0, status === 0 ? 'it exits with 0' : stderr);
});

test('The soak refuses a count that is no positive whole number', async (t) => {
  const { status, stderr } = soak('many');
  t.match(stderr, /must be a whole number above 0, not "many"/);
  t.equal(status, 1);
});

test("The soak's checks see a live process and a held port, until they end", async (t) => {
  const { descendants, isTaken, processesNaming, survivors } =
    await import('../../../scripts/soak/leftovers.mjs');
  const server = await startServedProcess({ PENNING_SERVER: '1', PENNING_PORT: '0' });
  t.teardown(server.stop);
  const processes = await descendants(process.pid);
  const look = async () => [(await survivors(processes)).map(({ pid }) => pid), await isTaken(server.port)];
  t.deepEqual(await look(), [[server.pid], true]);
  const named = await processesNaming(processes[0].command);
  t.ok(
    named.some(({ pid }) => pid === server.pid),
    'it is found by its command line',
  );
  await server.stop();
  t.deepEqual(await look(), [[], false]);
});
