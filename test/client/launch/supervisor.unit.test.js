// Starts, restarts and cleanup, on scripted processes. Only the discovery file is real.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const test = require('tape');
const { advance, scriptedServer } = require('../transport/scripted-transport');
const { Bridge } = require('../../../src/client/calls/bridge.ts');
const { AppSupervisor } = require('../../../src/client/launch/app-supervisor.ts');
const { LaunchedProgram } = require('../../../src/client/launch/launched-program.ts');
const { crashOf } = require('../../../src/client/launch/process/exit-status.ts');
const { Deadline } = require('../../../src/client/launch/startup/deadline.ts');

const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error.message,
  );
const listens = (run) =>
  run.announce({ host: 'localhost', port: 1, password: 'sesame', pid: run.pid, kind: 'main' });
const exits = (code) => (run) => run.exit({ code, signal: null });
const hangs = () => {};

function scriptedProcess(pid, discoveryFile, log) {
  const run = { pid, running: true, stderrTail: () => '' };
  run.exited = new Promise((resolve) => {
    run.exit = (status) => {
      Object.assign(run, { running: false, crash: crashOf(status, '') });
      resolve(status);
    };
  });
  run.announce = (content) => fs.writeFileSync(discoveryFile, JSON.stringify({ version: 1, ...content }));
  run.kill = async () => {
    if (!run.running) return;
    log.push(`kill ${pid}`);
    run.exit({ code: null, signal: 'SIGKILL' });
  };
  run.stop = async (askToQuit) => {
    if (run.running) await askToQuit();
  };
  return run;
}

/** A plan whose runs behave as `scripts` say, in turn. `log` lists what was done to them and to the resources. */
function planOf(t, ...scripts) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-unit-'));
  t.teardown(() => fs.rmSync(home, { recursive: true }));
  const discoveryFile = path.join(home, 'server.json');
  const log = [];
  let pid = 0;
  return {
    log,
    command: { program: 'app', env: { HOME: home, USERPROFILE: home } },
    server: { host: 'localhost', port: 1, password: 'sesame' },
    injection: 'source',
    limit: 1000,
    resources: {
      discoveryFile,
      watchdog: { watch() {} },
      readRelaunch: () => undefined,
      readUncaught: () => [],
      forgetRun: async () => fs.rmSync(discoveryFile, { force: true }),
      clear: async () => log.push('clear'),
    },
    spawn() {
      const run = scriptedProcess(++pid, discoveryFile, log);
      log.push(`spawn ${pid}`);
      scripts.shift()(run);
      return run;
    },
  };
}

const start = (plan) => LaunchedProgram.start(plan, new Deadline(plan.limit));

async function supervise(t, ...scripts) {
  const plan = planOf(t, listens, ...scripts);
  const launched = await start(plan);
  const server = scriptedServer();
  server.onSend = (transport) => {
    const { id, chains } = transport.batches.at(-1)[0];
    transport.reply(id, null);
    if (chains[0]?.steps[0].key !== 'quit') return;
    plan.log.push(`quit ${launched.process.pid}`);
    exits(0)(launched.process);
  };
  const bridge = new Bridge(server.connect);
  const steps = [];
  const supervisor = new AppSupervisor(launched, bridge.aside(), { steps: () => steps });
  await supervisor.attach();
  const call = () => failureOf(bridge.connection.call('"chains":[]', 1000));
  return { supervisor, launched, call, steps, log: plan.log };
}

test('Restarts take turns on the same resources, which a close clears once', async (t) => {
  const { supervisor, call, log } = await supervise(t, listens, listens);
  await Promise.all([supervisor.restart(), supervisor.restart()]);
  t.equal(await call(), 'no failure');
  t.deepEqual(await Promise.all([supervisor.close(), supervisor.close()]), [undefined, undefined]);
  t.deepEqual(log, ['spawn 1', 'quit 1', 'spawn 2', 'quit 2', 'spawn 3', 'quit 3', 'clear']);
  t.equal(await call(), 'disconnected: the app was closed');
  t.match(await failureOf(supervisor.restart()), /was closed, so it cannot restart/);
});

test('A close while the old run quits starts no new one', async (t) => {
  const { supervisor, log } = await supervise(t, listens);
  const restart = failureOf(supervisor.restart());
  await Promise.resolve();
  await supervisor.close();
  t.match(await restart, /was closed, so it cannot restart/);
  t.deepEqual(log, ['spawn 1', 'quit 1', 'clear']);
});

test('A close while the new run starts kills it before the resources go', async (t) => {
  const { supervisor, call, log } = await supervise(t, hangs);
  const restart = failureOf(supervisor.restart());
  await advance();
  t.match(await call(), /Await app\.restart\(\)/);
  t.equal(await supervisor.close(), undefined);
  t.match(await restart, /was closed, so it cannot restart/);
  t.deepEqual(log, ['spawn 1', 'quit 1', 'spawn 2', 'kill 2', 'clear']);
  t.equal(await call(), 'disconnected: the app was closed');
});

test('A restart that fails refuses calls, and can be tried again', async (t) => {
  const { supervisor, call } = await supervise(t, exits(3), listens);
  t.match(await failureOf(supervisor.restart()), /^launch_failed: app exited with code 3 before/);
  t.match(await call(), /did not start again/);
  await supervisor.restart();
  t.equal(await call(), 'no failure');
});

test('A crash fails the close, unless a call has reported it', async (t) => {
  for (const reported of [false, true]) {
    const { supervisor, launched, call, steps } = await supervise(t);
    launched.process.exit({ code: null, signal: 'SIGSEGV' });
    await advance();
    t.equal(await call(), 'disconnected: the app was killed by SIGSEGV');
    if (reported) steps.push({ number: 1, error: { code: 'disconnected' } });
    const problem = await supervisor.close();
    if (reported) t.equal(problem, undefined);
    else t.match(problem.message, /the app crashed: it was killed by SIGSEGV/);
  }
});

test('A restart after a crash starts the app, and reports the crash once', async (t) => {
  const { supervisor, launched, call } = await supervise(t, listens);
  exits(128 + os.constants.signals.SIGSEGV)(launched.process);
  t.match(await failureOf(supervisor.restart()), /the app crashed: it exited with code 139/);
  t.equal(await call(), 'no failure');
  t.equal(await supervisor.close(), undefined);
});

test('A start that takes too long is killed', async (t) => {
  const plan = planOf(t, hangs);
  const failure = failureOf(start(plan));
  await advance(1000);
  t.match(await failure, /app is running, but the app was not ready within 1000 ms/);
  t.deepEqual(plan.log, ['spawn 1', 'kill 1']);
});

test("A failed start is worded by its fields, or by the text that the first release's server writes", async (t) => {
  const writes = (error, reason) => (run) => run.announce({ error, reason });
  for (const [script, expected] of [
    [exits(0), /exited with code 0 .*single-instance lock/],
    [exits(10), /exited with code 10 .*noisy: true/],
    [(run) => run.exit({ code: null, signal: null, error: new Error('EACCES') }), /started \(EACCES\)\.$/],
    [writes('taken', 'port_in_use'), /Port 1 on localhost is already in use \(taken\)/],
    [writes('busy sesame', 'main_threw'), /^launch_failed: busy \*\*\*$/],
    [writes('the disk is busy', 'other'), /could not start on localhost, port 1: the disk is busy/],
    [writes('port 1 is already in use on localhost'), /Port 1 on localhost is already in use/],
    [writes("the app's main script threw: busy"), /^launch_failed: the app's main script threw: busy$/],
  ])
    t.match(await failureOf(start(planOf(t, script))), expected);
});
