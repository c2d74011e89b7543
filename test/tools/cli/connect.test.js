const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { launch_electron } = require('penning');
const { scratch } = require('../../client/launch/fixtures');
const { startChromium } = require('../../support/chromium');
const { LIFE, watchedProject } = require('./launches');

async function pressByRef(t, project) {
  t.match((await project.data(['snapshot', '-i'])).snapshot, /button "Press" \[ref=e1\]/);
  await project.data(['click', '@e1']);
  t.equal(
    (await project.data(['get', 'title'])).title,
    'Pressed',
    'a ref lasts from one command to the next',
  );
  await project.data(['frame', 'switch', '1']);
  t.equal((await project.data(['get', 'text', 'p'])).text, 'Inside', 'and so does the frame');
}

test("connect takes Electron's DevTools port, or one of ours, and close leaves the app running", async (t) => {
  const userDataDir = scratch(t);
  const app = await launch_electron({ app: LIFE, port: 0, userDataDir, args: ['--remote-debugging-port=0'] });
  try {
    await app.firstWindow();
    const project = watchedProject(t);
    const [devtools] = fs.readFileSync(path.join(userDataDir, 'DevToolsActivePort'), 'utf8').split('\n');
    t.equal((await project.run(['connect', devtools])).stdout, `Life (pid ${app.pid}, port ${devtools})\n`);
    await pressByRef(t, project);
    t.equal((await project.json(['eval-main', '1'])).error, 'unsupported');
    await project.data(['close']);
    t.equal(await app.page.title(), 'Pressed');
    t.equal((await project.json(['get', 'title'])).error, 'app_not_running');

    const { port, password } = app.address;
    const refused = await project.json(['connect', String(port)]);
    t.equal(refused.error, 'unauthorized');
    t.match(refused.message, /Set PENNING_PASSWORD/);
    await project.data(['connect', String(port)], { env: { PENNING_PASSWORD: password } });
    t.equal((await project.data(['eval-main', 'process.pid'])).result, app.pid);
    t.notOk((await project.run(['codegen'])).stdout.includes(password), 'no test gets the password');

    const servers = path.join(project.home, '.cache', 'penning', 'servers');
    const own = path.join(os.homedir(), '.cache', 'penning', 'servers', `${port}.json`);
    fs.cpSync(own, path.join(servers, `${port}.json`));
    t.equal((await project.data(['connect', String(port)])).pid, app.pid, 'its own user needs no password');
  } finally {
    await app.close();
  }
});

test("connect takes Chromium's DevTools port", async (t) => {
  const chromium = await startChromium(pathToFileURL(path.join(LIFE, 'index.html')).href);
  const project = watchedProject(t);
  try {
    await project.data(['connect', String(chromium.port)]);
    await project.data(['wait', '--text', 'Press']);
    await pressByRef(t, project);
  } finally {
    await chromium.stop();
  }
  t.equal((await project.json(['get', 'title'])).error, 'app_not_running', 'once it has ended');
});

test('connect to a wrong port says what to do', async (t) => {
  const project = watchedProject(t);
  const servers = {
    'a web server': http.createServer((_request, response) => response.end('Hello')),
    'another protocol': net.createServer((socket) =>
      socket
        .on('error', () => {})
        .resume()
        .end('220 ready\r\n'),
    ),
    silence: net.createServer((socket) => socket.on('error', () => {}).resume()),
    nothing: net.createServer(),
  };
  for (const [what, server] of Object.entries(servers)) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address();
    if (what === 'nothing') server.close();
    const { error, message } = await project.json(['connect', String(port), '--timeout', '1000']);
    server.close();
    t.equal(error, 'connection_failed', what);
    t.ok(message.endsWith(`Start the app with --remote-debugging-port=${port}`), message);
  }
  for (const port of ['0', '70000', 'abc'])
    t.equal((await project.json(['connect', port])).error, 'invalid_command', port);
  t.deepEqual(project.states(), []);
});
