const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { text } = require('node:stream/consumers');
const { launchOptions } = require('../launch-options');

const DOCUMENTS = {
  '/form': fs.readFileSync(path.join(__dirname, 'form.html')),
  '/next': '<title>Next</title><h1>Next</h1>',
  '/stalled': '<img src="/never">',
  '/frames': '<iframe name="outer" src="/outer"></iframe>',
  '/outer': '<input><iframe name="inner" src="/next"></iframe>',
};

async function answer(request, response) {
  const { method, url, headers } = request;
  if (url === '/never') return;
  if (url === '/moved') return response.writeHead(302, { location: '/next' }).end();
  if (url === '/login') return response.writeHead(302, { location: '/echo', 'set-cookie': 'user=ada' }).end();
  if (url.startsWith('/echo'))
    return response.end(JSON.stringify({ method, url, headers, body: await text(request) }));
  response
    .writeHead(url in DOCUMENTS ? 200 : 404, { 'content-type': 'text/html' })
    .end(DOCUMENTS[url] ?? 'Missing');
}

/** Serves the site, and launches an app that shows its page `start`. */
exports.openSite = async (electron, start) => {
  const server = http.createServer(answer).unref();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const base = `http://127.0.0.1:${server.address().port}`;
  const app = await electron.launch(
    launchOptions(__dirname, { env: { ...process.env, START_URL: base + start } }),
  );
  const page = await app.firstWindow();
  await page.waitForURL(base + start);
  const close = () => app.close().finally(() => server.close().closeAllConnections());
  return { page, base, close };
};
