const path = require('node:path');
const { app, BrowserWindow, dialog, ipcMain, Menu } = require('electron');

const open = (file) => {
  const webPreferences = { nodeIntegration: true, contextIsolation: false };
  return void new BrowserWindow({ webPreferences }).loadFile(path.join(__dirname, file));
};

ipcMain.handle('help', () => open('help.html'));
ipcMain.handle('ask', () => dialog.showMessageBox({ message: 'Sure?', buttons: ['No', 'Yes'] }));
ipcMain.handle('echo', (_event, ...args) => args);
ipcMain.on('sign-in', (_event, text) => console.log(`signed in with ${text}`));

app.whenReady().then(() => {
  const help = { label: 'About', click: () => open('help.html') };
  Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: 'Help', submenu: [help] }]));
  open('index.html');
});
