const path = require('node:path');
const { app, BrowserWindow, dialog, ipcMain, Menu } = require('electron');

globalThis.heard = [];
globalThis.openWindow = (name) => {
  const window = new BrowserWindow({ webPreferences: { nodeIntegration: true, contextIsolation: false } });
  void window.loadFile(path.join(__dirname, 'index.html'), { query: { name } });
};

ipcMain.handle('add', (_event, a, b) => a + b);
ipcMain.handle('dialog', (event, method, options) =>
  dialog[method](BrowserWindow.fromWebContents(event.sender), options),
);
ipcMain.on('note', (_event, text) => globalThis.heard.push(text));
ipcMain.on('double', (_event, number) => number * 2);

app.whenReady().then(() => {
  const click = (item) => globalThis.heard.push(item.label);
  const submenu = [
    { id: 'save', label: 'Save', accelerator: 'Ctrl+S', click },
    { label: 'Export', click },
    { id: 'wrap', label: 'Wrap', type: 'checkbox' },
    { id: 'revert', label: 'Revert', enabled: false },
    {
      id: 'close',
      label: 'Close',
      click: () =>
        BrowserWindow.getAllWindows()
          .find((window) => window.getTitle() === 'doomed')
          .destroy(),
    },
    { id: 'exit', label: 'Exit', click: () => process.reallyExit(0) },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: 'File', submenu }]));
  globalThis.openWindow('first');
});
