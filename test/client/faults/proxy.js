const { once } = require('node:events');
const net = require('node:net');

/** Forwards a free loopback port to loopback `port`. `cut()` breaks the open connections; new ones still work. */
async function startProxy(port) {
  const sockets = new Set();
  const server = net.createServer({ noDelay: true }, (near) => {
    const far = net.connect({ host: '127.0.0.1', port, noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).on('close', () => sockets.delete(from));
      from.pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  const close = () => {
    server.close();
    cut();
  };
  return { port: server.address().port, cut, close };
}

module.exports = { startProxy };
