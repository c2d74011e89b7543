const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const test = require('tape');
const { cameTrue, watchedProject } = require('../cli/launches');
const { CLI } = require('../cli/penning');
const { descendants } = require('../../client/launch/fixtures');
const { pageFiles, writeFiles } = require('./site');

/** Starts the command on a page whose script may `await ask(text)`. `next()` gives that text, and `answer`. */
async function start(t, script, args = [], env = {}) {
  const project = watchedProject(t);
  const questions = [];
  const server = http.createServer(({ url }, response) => {
    response.setHeader('Access-Control-Allow-Origin', '*');
    questions.push({ text: url.slice(1), answer: (text) => response.end(text) });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const ask = `const ask = async (text) => (await fetch('http://127.0.0.1:${server.address().port}/' + text)).text();`;
  writeFiles(project.folder, {
    ...pageFiles('index', { script: ask + script, before: '<body bgcolor="#ff00ff">' }),
    ...pageFiles('second', { script: '_tests.Second = { runs() {} };' }),
  });
  const child = spawn(process.execPath, [CLI, 'test', 'index', '--timeout', '30000', ...args], {
    cwd: project.folder,
    env: { ...project.env, ...env },
  });
  t.teardown(() => {
    child.kill('SIGKILL');
    server.close().closeAllConnections();
  });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (chunk) => (output += chunk));
  child.stderr.resume();
  const next = async () => (await cameTrue(() => questions.length > 0)) && questions.shift();
  return { project, child, next, ended: once(child, 'close'), output: () => output };
}

function commandOf({ pid }) {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}

async function killWhileWaiting(t, pattern) {
  const run = await start(t, "_tests.S = { waits: () => ask('running') };", ['second']);
  await run.next();
  run.project.note(run.child.pid);
  for (const each of descendants(run.child.pid))
    if (pattern.test(commandOf(each))) process.kill(each.pid, 'SIGKILL');
  t.deepEqual(await run.ended, [1, null]);
  t.deepEqual(await run.project.cleared(), []);
  return run.output();
}

test('a crashed page fails its test, and the next page runs', async (t) => {
  t.match(await killWhileWaiting(t, /--type=renderer/), /✔ runs[^]*S waits\s+The page's process ended/);
});

test('if Electron dies, the report says so for each page that is left', async (t) => {
  t.match(await killWhileWaiting(t, /host-app\.js/), /S waits\s+Electron ended[^]*second\.html: \(loading\)/);
});

test('Ctrl-C in an endless loop leaves nothing behind', async (t) => {
  const run = await start(t, "_tests.S = { a() { ask('running'); for (;;); } };");
  await run.next();
  t.ok(run.project.note(run.child.pid).includes('Xvfb'));
  run.child.kill('SIGINT');
  const [code, signal] = await run.ended;
  t.ok(code === 130 || signal === 'SIGINT', `it ends by the signal: ${code ?? signal}`);
  t.deepEqual(await run.project.cleared(), []);
});

/** An X server whose screen is a file. `pageShare()` is how much of the screen has the page's colour. */
async function startScreen(t) {
  const { folder } = watchedProject(t);
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1200x800x24', '-fbdir', folder];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  t.teardown(() => server.kill());
  const [number] = await once(server.stdout, 'data');
  function pageShare() {
    const pixels = fs.readFileSync(path.join(folder, 'Xvfb_screen0'), 'latin1');
    return (pixels.split('\xff\x00\xff').length - 1) / (1200 * 800);
  }
  return { env: { DISPLAY: `:${String(number).trim()}` }, pageShare };
}

const DEBUGGED = `_tests.S = {
  async a() { assert.equal(await ask('verdict'), 'pass'); },
  _afterSuite() { ask('command').then((code) => eval(code)); },
};`;

for (const [first, last, code] of [
  ['fail', 'pass', 0],
  ['pass', 'fail', 1],
]) {
  test(`--debug runs again at a reload, and closing after a ${first} and a ${last} ends with ${code}`, async (t) => {
    const screen = await startScreen(t);
    const run = await start(t, DEBUGGED, ['--debug'], screen.env);
    for (const [index, verdict] of [first, last].entries()) {
      (await run.next()).answer(verdict);
      const reports = () => run.output().match(/\d passing/g) ?? [];
      await cameTrue(() => reports().length > index);
      t.equal(reports()[index], verdict === 'pass' ? '1 passing' : '0 passing');
      const docked = () => screen.pageShare() > 0.2 && screen.pageShare() < 0.8;
      t.ok(await cameTrue(docked), 'the page is on the screen, and shares it with DevTools');
      run.project.note(run.child.pid);
      (await run.next()).answer(index === 0 ? 'location.reload()' : 'close()');
    }
    t.deepEqual(await run.ended, [code, null]);
    t.deepEqual(await run.project.cleared(), []);
  });
}

test('with --debug, time in which the page cannot run does not count, and waiting does', async (t) => {
  const script = `_tests.S = {
    async held() { for (const end = Date.now() + 1200; Date.now() < end; ); await new Promise((go) => setTimeout(go, 50)); },
    waits(done) {},
  };`;
  const run = await start(t, script, ['--debug', '--timeout', '1000'], (await startScreen(t)).env);
  await cameTrue(() => run.output().includes('did not finish'));
  t.match(run.output(), /✔ held[^]*✖ waits[^]*It did not finish in 1000 ms/);
  run.project.note(run.child.pid);
  run.child.kill('SIGTERM');
  t.deepEqual(await run.project.cleared(), []);
});
