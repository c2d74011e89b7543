const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');

const folder = path.join(__dirname, '..', '..', 'apps', 'main-network');
const WAYS = ['fetch', 'net.fetch', 'http', 'net.request'];

/** A server on loopback that echoes each request as it arrives, and lists the hosts that were asked for. */
async function echoSite(t) {
  const hosts = [];
  const server = http.createServer((request, response) => {
    hosts.push(request.headers.host);
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*' });
    response.write(`${request.method} ${request.url} ${request.headers['x-tea'] ?? '-'} `);
    request.pipe(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return { hosts, port: server.address().port };
}

module.exports = { echoSite, folder, WAYS };
