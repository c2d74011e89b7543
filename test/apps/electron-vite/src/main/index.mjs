import path from 'node:path';
import { app, BrowserWindow, dialog, ipcMain } from 'electron';

ipcMain.handle('choose', async (_event, title) => (await dialog.showOpenDialog({ title })).filePaths);

app.whenReady().then(() => {
  const preload = path.join(__dirname, '../preload/index.js');
  const window = new BrowserWindow({ webPreferences: { preload, sandbox: true } });
  return window.loadFile(path.join(__dirname, '../renderer/index.html'));
});
