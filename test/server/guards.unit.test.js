const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const test = require('tape');
const { envelope, rawClient, readName } = require('../support/raw-client');
const { startServedProcess } = require('../support/served-process');

const password = 'guards-test-secret';
const authorization = `Bearer ${password}`;

test('The server lets in only a client that is no web page and has the password', async (suite) => {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'penning home é-'));
  const env = { PENNING_SERVER: '1', PENNING_PORT: '0', PENNING_PASSWORD: password };
  const server = await startServedProcess({ ...env, HOME: home, USERPROFILE: home });
  suite.teardown(async () => {
    await server.stop();
    fs.rmSync(home, { recursive: true });
  });
  const client = rawClient(server.port);
  const bodies = [];

  /** The statuses of `GET /health`, `POST /rpc` and the upgrade. */
  async function statuses(headers) {
    const responses = [
      await client.get('/health', headers),
      await client.post(envelope(readName(1)), headers),
      await client.upgrade(headers),
    ];
    bodies.push(...responses.map(({ body }) => body));
    return responses.map(({ status }) => status);
  }

  suite.test('The right password opens every route, under each name of loopback', async (t) => {
    for (const name of ['127.0.0.1', 'localhost', '[::1]']) {
      t.deepEqual(await statuses({ authorization, host: `${name}:${server.port}` }), [200, 200, 101], name);
    }
  });

  suite.test('No password, or a wrong one, gets 401', async (t) => {
    t.deepEqual(await statuses({}), [401, 401, 401], 'none');
    for (const wrong of [
      'Bearer ',
      'Bearer wrong',
      `${authorization}x`,
      authorization.slice(0, -1),
      password,
    ]) {
      t.deepEqual(await statuses({ authorization: wrong }), [401, 401, 401], wrong);
    }
    t.equal((await client.get(`/health?password=${password}`)).status, 401, 'in the address');
  });

  suite.test('The 401 comes before any body is read', async (t) => {
    t.equal((await client.postHeadersOnly({})).status, 401);
    t.equal((await client.postHeadersOnly({ authorization: 'Bearer wrong' })).status, 401);
    t.equal((await client.post('{ not JSON', {})).status, 401);
  });

  suite.test("A web page's Origin gets 403, even with the password", async (t) => {
    for (const origin of ['https://site.example', `http://localhost:${server.port}`, 'null', 'file://']) {
      t.deepEqual(await statuses({ authorization, origin }), [403, 403, 403], origin);
    }
  });

  suite.test('A foreign Host gets 403, even with the password', async (t) => {
    for (const name of ['site.example', 'localhost.site.example', '127.0.0.1.site.example']) {
      t.deepEqual(await statuses({ authorization, host: `${name}:${server.port}` }), [403, 403, 403], name);
    }
  });

  suite.test('An unknown route gets 404, and only with the password', async (t) => {
    t.equal((await client.get('/absent', { authorization })).status, 404);
    t.equal((await client.get('/absent')).status, 401);
  });

  suite.test('The discovery file holds the address, and only its user can read it', async (t) => {
    const file = path.join(home, '.cache', 'penning', 'servers', `${server.port}.json`);
    const { version, port, pid, password: stored } = JSON.parse(fs.readFileSync(file, 'utf8'));
    t.deepEqual([version, port, pid, stored], [1, server.port, server.pid, password]);
    // Windows has no mode bits: there the home folder's own permissions do this job.
    if (process.platform !== 'win32') t.equal(fs.statSync(file).mode & 0o777, 0o600);
  });

  suite.test("The password is in no response, and not in the app's output", async (t) => {
    t.ok(bodies.some((body) => body !== ''));
    t.notOk([...bodies, server.output()].some((text) => text.includes(password)));
  });
});
