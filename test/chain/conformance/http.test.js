const { connect } = require('penning');
const { startServedProcess } = require('../../support/served-process');
const { conformance } = require('./suite');

const password = 'conformance over http';

async function open() {
  const server = await startServedProcess({
    PENNING_SERVER: '1',
    PENNING_PORT: '0',
    PENNING_PASSWORD: password,
  });
  const app = await connect({ port: server.port, password, transport: 'http' }).catch(async (error) => {
    await server.stop();
    throw error;
  });
  return { root: app.window, close: () => app.close().finally(server.stop) };
}

conformance({ name: 'the HTTP transport', open, dom: false, node: true, callbacks: false });
