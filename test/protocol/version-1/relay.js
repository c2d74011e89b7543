const { once } = require('node:events');
const { WebSocket, WebSocketServer } = require('ws');

/** A loopback WebSocket in front of the server on `port`. `observe` gets each message and whose it is. */
async function startRelay(port, observe) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (client, { headers: { authorization } }) => {
    const app = new WebSocket(`ws://127.0.0.1:${port}`, { headers: { authorization } });
    const opened = once(app, 'open');
    const forward = (from, to, sender) => {
      from.on('close', () => to.close());
      from.on('message', async (data) => {
        for (const message of JSON.parse(data).messages) observe(message, sender);
        await opened;
        to.send(String(data));
      });
    };
    forward(client, app, 'client');
    forward(app, client, 'server');
  });
  await once(server, 'listening');
  return { port: server.address().port, close: () => server.close() };
}

module.exports = { startRelay };
