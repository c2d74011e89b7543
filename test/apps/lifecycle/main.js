const path = require('node:path');
const { app, BrowserWindow } = require('electron');

const has = (text) => process.argv.includes(text);
if (has('--throw')) throw new Error('broken after the relaunch');
app.setPath('userData', path.join(app.getPath('appData'), 'Penning lifecycle'));
globalThis.opened = [];

if (has('--migrate')) {
  app.relaunch({ args: process.argv.slice(1).map((arg) => arg.replace('--migrate', '--migrated')) });
  app.exit(0);
} else if (has('notes://early')) {
  app.exit(0);
} else if (has('notes://stay')) {
  setInterval(() => {}, 1000);
} else if (app.requestSingleInstanceLock()) {
  app.on('second-instance', (_event, argv) => globalThis.opened.push(argv));
  app.whenReady().then(() => new BrowserWindow().loadURL(`data:text/html,<title>${process.pid}</title>`));
} else {
  app.exit(0);
}
