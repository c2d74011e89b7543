// Makes this Electron look like a later one, before the server starts.
const { app, BrowserWindow, dialog, ipcMain, Menu, Notification, utilityProcess } = require('electron');

const makeReadOnly = (holder, key) =>
  Object.defineProperty(holder, key, { value: holder[key], writable: false, configurable: false });

delete ipcMain._invokeHandlers;
makeReadOnly(utilityProcess, 'fork');
makeReadOnly(dialog, 'showSaveDialog');
if (process.env.READ_ONLY_POPUP) makeReadOnly(Menu.prototype, 'popup');
Object.defineProperty(Notification, 'isSupported', {
  value: () => false,
  writable: true,
  configurable: false,
});
for (const name of ['getHistory', 'remove', 'removeGroup', 'removeAll']) {
  Notification[name] = () => {
    throw new Error(`${name} reached the system`);
  };
}

require('penning').try_server();

app.whenReady().then(() => {
  Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: 'View', submenu: [{ role: 'reload' }] }]));
  new BrowserWindow().loadURL('data:text/html,<title>Altered</title>');
});
