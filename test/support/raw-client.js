const { once } = require('node:events');
const http = require('node:http');
const { text } = require('node:stream/consumers');
const { WebSocket } = require('ws');

const UPGRADE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
};

/** A call that reads the root's `name`. */
const readName = (id) => ({ type: 'call', id, chains: [{ steps: [{ op: 'get', key: 'name' }] }] });

/** Messages as the text of one frame or body. */
const envelope = (...messages) => JSON.stringify({ version: 1, messages });

/** Speaks the wire protocol by hand to the server on loopback `port`. Each request gives `{ status, body }`. */
function rawClient(port) {
  function send(method, path, headers, write) {
    return new Promise((resolve, reject) => {
      const request = http.request({ host: '127.0.0.1', port, method, path, headers, agent: false });
      request.on('error', reject);
      request.on('upgrade', (response, socket) => {
        socket.destroy();
        resolve({ status: response.statusCode, body: '' });
      });
      once(request, 'response')
        .then(async ([response]) => {
          resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
          request.destroy();
        })
        .catch(reject);
      write(request);
    });
  }
  const json = (headers) => ({ 'content-type': 'application/json', ...headers });
  return {
    get: (path, headers) => send('GET', path, headers, (request) => request.end()),
    post: (body, headers) => send('POST', '/rpc', json(headers), (request) => request.end(body)),
    upgrade: (headers) => send('GET', '/', { ...UPGRADE, ...headers }, (request) => request.end()),
    /** Announces a body and never sends it. */
    postHeadersOnly: (headers) =>
      send('POST', '/rpc', json({ 'content-length': 1000, ...headers }), (request) => request.flushHeaders()),
  };
}

/** A call of one of Penning's commands, without its id. */
const commandCall = (kind, key, ...args) => ({
  type: 'call',
  target: { kind },
  chains: [{ steps: [{ op: 'command', key, args }] }],
});

/** Opens a WebSocket to loopback `port`. `call` gives the reply, and `received` lists all that the server sent. */
async function rawSocket({ port, password }) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}`, {
    headers: { authorization: `Bearer ${password}` },
  });
  const received = [];
  const waiting = new Map();
  socket.on('message', (data) => {
    for (const message of JSON.parse(data).messages) {
      received.push(message);
      if (message.type === 'reply') waiting.get(message.id)?.(message);
    }
  });
  await once(socket, 'open');
  const send = (message) => socket.send(envelope(message));
  const call = (message) =>
    new Promise((resolve) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      send({ ...message, id });
    });
  return { received, send, call, close: () => socket.close() };
}

/** The port and password of a launched Electron app's server. */
const addressOf = (app) =>
  app.evaluate(({ require, process }) =>
    JSON.parse(require('node:fs').readFileSync(process.env.PENNING_DISCOVERY, 'utf8')),
  );

module.exports = { addressOf, commandCall, envelope, rawClient, rawSocket, readName };
