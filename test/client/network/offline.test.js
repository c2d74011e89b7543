const test = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { echoSite, folder, WAYS } = require('./main-site');

/** Runs in the page, and tries a host in each of a page's ways. */
async function reachFromPage(host) {
  const attempt = `fetch('http://${host}/').then(() => 'reached', () => 'failed')`;
  const worker = new Worker(URL.createObjectURL(new Blob([`${attempt}.then(postMessage)`])));
  const socket = new WebSocket(`ws://${host}/`);
  const [{ data }] = await Promise.all([
    new Promise((resolve) => (worker.onmessage = resolve)),
    new Promise((resolve) => (socket.onclose = resolve)),
  ]);
  return [
    data,
    await fetch(`http://${host}/`).then(
      () => 'reached',
      () => 'failed',
    ),
  ];
}

for (const kind of ['online', 'offline', 'offline and packaged'])
  test(`what an app reaches when it is ${kind}`, async (t) => {
    const offline = kind !== 'online';
    const { hosts, port } = await echoSite(t);
    const outside = `outside.test:${port}`;
    const app = await launch_electron({
      ...(kind.endsWith('packaged') ? { executable: await packageApp(folder) } : { app: folder }),
      offline,
      env: { FIRST_URL: `http://${outside}/` },
    });
    t.teardown(() => app.close());
    const reach = async (host) => [
      ...(await Promise.all(WAYS.map((way) => app.main.global.send(way, `http://${host}/`)))),
      ...(await app.page.evaluate(reachFromPage, host)),
    ];
    const reached = [...WAYS.map(() => '200 GET / - '), 'reached', 'reached'];
    const unresolved = ['ENOTFOUND', 'net::ERR_NAME_NOT_RESOLVED'];
    const failed = [...unresolved, ...unresolved, 'failed', 'failed'];

    t.equal(await app.evaluate(() => global.first), offline ? 'ENOTFOUND' : reached[0], 'the first line');
    t.deepEqual(await reach(outside), offline ? failed : reached);
    t.equal(hosts.splice(0).length, offline ? 0 : 8, 'what the server saw, with the WebSocket');
    t.deepEqual(await reach(`127.0.0.1:${port}`), reached);
    t.equal(hosts.length, 7);
    if (offline) t.equal(await app.window.wasOnline, false);
  });
