/** Each document's first script notes what ran before it. The policy allows no inline script and no eval. */
const http = require('node:http');
const { app, BrowserWindow } = require('electron');

global.atFirstLine = global.prepared;

const server = http.createServer(({ url }, response) => {
  if (url === '/first.js')
    return response.end('window.before = [...(window.ran ?? [])]; window.early = window.add?.(1, 2)');
  const far = `http://localhost:${server.address().port}/frame`;
  const frames = url === '/' ? `<iframe src="/frame"></iframe><iframe src="${far}"></iframe>` : '';
  response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': "script-src 'self'" });
  response.end(`<script src="/first.js"></script><title>${url}</title>${frames}`);
});

global.openWindow = (path, webPreferences) =>
  new BrowserWindow({ webPreferences }).loadURL(`http://127.0.0.1:${server.address().port}${path}`);
server.listen(0, '127.0.0.1', () => app.whenReady().then(() => global.openWindow('/')));
