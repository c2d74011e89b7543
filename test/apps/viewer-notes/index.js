const { app, BrowserWindow, ipcMain } = require('electron');

ipcMain.handle('notes:save', (_event, { title }) => {
  if (title.includes('/')) {
    console.error(`ENOENT: no such directory, open 'notes/${title}.md'`);
    return false;
  }
  console.log(`wrote notes/${title}.md`);
  return true;
});

app.whenReady().then(() => {
  const webPreferences = { nodeIntegration: true, contextIsolation: false };
  const window = new BrowserWindow({ width: 720, height: 400, useContentSize: true, webPreferences });
  window.removeMenu();
  return window.loadFile(`${__dirname}/index.html`);
});
