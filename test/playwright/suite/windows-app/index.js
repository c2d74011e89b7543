const path = require('node:path');
const { app, BrowserWindow, dialog, session } = require('electron');

global.openWindow = (name) => {
  const window = new BrowserWindow({ width: 500, height: 400 });
  window.loadFile(path.join(__dirname, 'index.html'), { hash: name }).catch(() => undefined);
};
global.chooseFile = async () => (await dialog.showOpenDialog({})).filePaths;

app.on('window-all-closed', () => undefined);
app.whenReady().then(() => {
  session.defaultSession.setPermissionCheckHandler(() => false);
  session.defaultSession.setPermissionRequestHandler((_contents, _name, answer) => answer(false));
  if (!process.argv.includes('--no-window')) global.openWindow('first');
});
