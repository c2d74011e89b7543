const { once } = require('node:events');
const http = require('node:http');

const PAGE = `<!doctype html><title>Notes</title>
<button onclick="fetch('/api/notes', { method: 'POST', body: JSON.stringify({ title: 'Milk' }) })">Save</button>
<button onclick="fetch('/drop').catch(() => {})">Sync</button>`;
const WORKER = `fetch('/api/notes').then((response) => response.text()).catch(String)
  .then((text) => new BroadcastChannel(location.search.slice(1)).postMessage(text))`;

/** Serves on loopback. `/held` is answered by the test: `held()` gives the response to the next request for it. */
async function serveApi() {
  const server = http.createServer((request, response) => {
    const reply = (status, headers, body) => response.writeHead(status, headers).end(body);
    const routes = {
      '/': () => reply(200, { 'Content-Type': 'text/html' }, PAGE),
      '/api/notes': () => reply(201, { 'Content-Type': 'application/json' }, '{"id":1}'),
      '/bytes': () => reply(200, { 'Content-Type': 'application/octet-stream' }, Buffer.from([0, 255, 128])),
      '/cookies': () => reply(200, { 'Set-Cookie': ['a=1', 'b=2'], 'X-Twice': ['x', 'y'] }, 'set'),
      '/cached.js': () =>
        reply(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'max-age=99' }, '1'),
      '/worker.js': () => reply(200, { 'Content-Type': 'text/javascript' }, WORKER),
      '/moved': () => reply(302, { Location: '/api/notes', 'X-Step': 'first' }),
      '/empty': () => reply(204),
      '/blank': () => reply(200, { 'Content-Type': 'text/plain' }),
      '/drop': () => request.socket.destroy(),
      '/held': () => server.emit('held', response),
    };
    const missing = () => reply(404, { 'Content-Type': 'text/plain; charset=utf-8' }, 'não há');
    response.sendDate = false;
    request.resume().on('end', routes[request.url.split('?')[0]] ?? missing);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  return {
    near: `http://127.0.0.1:${port}`,
    far: `http://localhost:${port}`,
    held: async () => (await once(server, 'held'))[0],
    close: () => server.close().closeAllConnections(),
  };
}

module.exports = { serveApi };
