const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { text } = require('node:stream/consumers');
const { launchOptions } = require('./launch-options');
const { test, _electron } = require('./tool');

/** `/echo` describes its request, `/script` is a script, and any other path is a page with that title. */
async function answer(request, response) {
  const { url, method, headers } = request;
  const send = (type, body) => response.writeHead(200, { 'content-type': type }).end(body);
  const body = await text(request).catch(() => '');
  if (url.startsWith('/echo')) send('application/json', JSON.stringify({ url, method, headers, body }));
  else if (url === '/script') send('text/javascript', 'window.script = true');
  else send('text/html', `<!doctype html><title>${url}</title>`);
}

/** Gives the file's tests one app, whose window shows a page of a server on loopback. The result is filled before they run. */
exports.servedWindow = () => {
  const server = http.createServer(answer);
  const shared = { folder: path.join(__dirname, '../../apps/playwright-blank') };
  test.beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    shared.origin = `http://127.0.0.1:${server.address().port}`;
    shared.app = await _electron.launch(launchOptions(shared.folder));
    shared.page = await shared.app.firstWindow();
    await shared.page.waitForURL(/index\.html$/);
    await shared.page.goto(shared.origin);
  });
  test.afterAll(async () => {
    await shared.app?.close();
    server.close();
  });
  return shared;
};
