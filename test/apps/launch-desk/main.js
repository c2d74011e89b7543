// Each test gives the first lines of this app in LAUNCH_FIRST.
const path = require('node:path');
const electron = require('electron');

const { app, BrowserWindow } = electron;
if (process.env.LAUNCH_FIRST)
  require('node:vm').runInThisContext(process.env.LAUNCH_FIRST)(electron, require);

app.whenReady().then(() => new BrowserWindow().loadFile(path.join(__dirname, 'index.html')));
