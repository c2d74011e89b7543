// The app that both tools drive. It is sandboxed, unless its page is to hold Penning's server.
const { app, BrowserWindow } = require('electron');

const inRenderer = Boolean(process.env.BENCH_PENNING);

app.whenReady().then(() => {
  const webPreferences = inRenderer ? { nodeIntegration: true, contextIsolation: false } : { sandbox: true };
  const window = new BrowserWindow({ width: 1000, height: 800, webPreferences });
  if (process.env.BENCH_URL) window.loadURL(process.env.BENCH_URL);
  else window.loadFile('index.html');
});
