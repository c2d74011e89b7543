const test = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { echoSite, folder, WAYS } = require('./main-site');

test("app.route answers main's requests", async (t) => {
  const { hosts, port } = await echoSite(t);
  const origin = `http://127.0.0.1:${port}`;
  const app = await launch_electron({ app: folder });
  t.teardown(() => app.close());
  const { send, converse, giveUp } = app.main.global;
  await app.route('**/mock', (route) =>
    route.fulfill({ status: 201, body: `é ${route.request().postData()}` }),
  );
  await app.route('**/abort', (route) => route.abort('connectionrefused'));
  await app.route('**/pass', (route) => route.continue());
  await app.route('**/never', () => {});
  await app.route('**/change', (route) =>
    route.continue({ url: `${origin}/new`, method: 'PUT', headers: { 'x-tea': 'green' }, postData: 'other' }),
  );
  await app.route('**/header', (route) =>
    route.continue({ headers: { ...route.request().headers(), 'x-tea': 'black' } }),
  );
  const large = 'x'.repeat(200_000);

  for (const way of WAYS) {
    t.equal(await send(way, `${origin}/mock`, 'milk'), '201 é milk', way);
    t.equal(await send(way, `https://127.0.0.1:${port}/mock`), '201 é null');
    t.ok((await send(way, `${origin}/mock`, large)) === `201 é ${large}`, 'a large body');
    const refused = way.startsWith('net') ? 'net::ERR_CONNECTION_REFUSED' : 'ECONNREFUSED';
    t.equal(await send(way, `${origin}/abort`), refused);
    t.deepEqual(hosts, [], 'the server saw none of these');
    t.equal(await send(way, `${origin}/pass`, 'milk'), '200 POST /pass - milk');
    t.equal(await send(way, `${origin}/change`, 'milk'), '200 PUT /new green other');
    t.equal(await send(way, `${origin}/header`, 'milk'), '200 POST /header black milk');
    t.equal(await send(way, `${origin}/free`, 'milk'), '200 POST /free - milk');
    hosts.length = 0;
  }
  for (const [name, tea] of [
    ['free', '-'],
    ['pass', '-'],
    ['header', 'black'],
  ])
    t.equal(await converse(`${origin}/${name}`), `POST /${name} ${tea} onetwo`, 'a stream both ways');
  t.equal(await giveUp(`${origin}/never`), 'gave up', "the app's own timeout runs while a request waits");

  await app.reset();
  for (const way of WAYS) t.equal(await send(way, `${origin}/mock`), '200 GET /mock - ', 'after a reset');
});

test('a packaged app that is offline gets the answers of routes', async (t) => {
  const { port } = await echoSite(t);
  const app = await launch_electron({ executable: await packageApp(folder), offline: true });
  t.teardown(() => app.close());
  await app.route('**/mock', (route) => route.fulfill({ json: [1] }));
  for (const way of WAYS)
    t.equal(await app.main.global.send(way, `http://outside.test:${port}/mock`), '200 [1]');
});
