const { once } = require('node:events');
const { WebSocket, WebSocketServer } = require('ws');
const { envelope } = require('../../support/raw-client');

/** A loopback WebSocket in front of the server on `port`. A call for which `refuse` gives an error gets that reply. */
async function startRelay(port, refuse) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (client, { headers: { authorization } }) => {
    const app = new WebSocket(`ws://127.0.0.1:${port}`, { headers: { authorization } });
    const opened = once(app, 'open');
    app.on('message', (data) => client.send(String(data))).on('close', () => client.close());
    client.on('close', () => app.close());
    client.on('message', async (data) => {
      await opened;
      for (const message of JSON.parse(data).messages) {
        const error = refuse(message);
        if (error) client.send(envelope({ type: 'reply', id: message.id, error }));
        else app.send(envelope(message));
      }
    });
  });
  await once(server, 'listening');
  return { port: server.address().port, close: () => server.close() };
}

module.exports = { startRelay };
