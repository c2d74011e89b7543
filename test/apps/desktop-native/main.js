// An app that uses what would open native windows: downloads, printing, file pickers and drags.
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { app, BrowserWindow, dialog } = require('electron');

try {
  dialog.showMessageBoxSync({ message: 'Too early' });
} catch (error) {
  global.tooEarly = error.message;
}

global.ended = [];
app.on('session-created', (session) =>
  session.on('will-download', (_event, item) =>
    item.once('done', (_done, state) => global.ended.push(state)),
  ),
);

const server = http.createServer((request, response) => {
  if (request.url === '/missing.csv') return response.writeHead(404).end();
  if (request.url === '/list.csv')
    return response.setHeader('content-disposition', 'attachment').end('tea,2');
  response.setHeader('content-type', 'text/html; charset=utf-8');
  return response.end(fs.readFileSync(path.join(__dirname, 'index.html')));
});

global.openWindow = async (query = '', webPreferences = {}) => {
  const window = new BrowserWindow({ webPreferences });
  await window.loadURL(`${global.origin}/${query}`);
  return window;
};

server.listen(0, '127.0.0.1', async () => {
  global.origin = `http://127.0.0.1:${server.address().port}`;
  await app.whenReady();
  await global.openWindow('?print', { preload: path.join(__dirname, 'preload.js') });
});
