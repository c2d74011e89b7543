const { app, BrowserWindow, dialog, ipcMain, Menu, nativeImage, shell, Tray } = require('electron');

app.once('ready', () => {
  global.firstAnswer = dialog.showMessageBoxSync({ message: 'First line', buttons: ['Go', 'Cancel'] });
});
global.events = [];

const http = require('node:http');
const fs = require('node:fs');
const path = require('node:path');

const note = (text) => global.events.push(text);
const item = (label, more) => ({ label, click: () => note(label), ...more });
const marked = (label, type, more) => ({
  label,
  type,
  click: ({ checked }) => note(`${label} ${checked}`),
  ...more,
});

const BAR = [
  {
    label: '&File',
    submenu: [
      item('&Save', { accelerator: 'CmdOrCtrl+S' }),
      item('Save As…', { accelerator: 'CmdOrCtrl+Shift+S' }),
      { type: 'separator' },
      item('Print', { enabled: false, accelerator: 'CmdOrCtrl+P' }),
      item('Debug', { visible: false }),
      item('Find && Replace', { accelerator: 'CmdOrCtrl+H' }),
      item('Taken', { accelerator: 'CmdOrCtrl+K' }),
      item('Run', { accelerator: 'F5' }),
      item('Mark', { accelerator: 'M' }),
      { role: 'close' },
    ],
  },
  { role: 'editMenu' },
  {
    label: 'View',
    submenu: [
      marked('Wrap', 'checkbox'),
      { type: 'separator' },
      marked('Light', 'radio', { checked: true }),
      marked('Dark', 'radio'),
      { type: 'separator' },
      { role: 'zoomIn' },
      { role: 'resetZoom' },
      { role: 'reload' },
    ],
  },
];

ipcMain.handle('add', (_event, a, b) => a + b);
ipcMain.handle('who', ({ sender, senderFrame }) => [sender.id, senderFrame.url]);
ipcMain.handle('fail', () => Promise.reject(new RangeError('out of paper')));
ipcMain.handle('visit', (_event, url) => shell.openExternal(url));
ipcMain.handle('ask', () => dialog.showMessageBox({ message: 'Keep it?', buttons: ['&Save', 'Cancel'] }));
ipcMain.on('ping', (event, value) => event.reply('pong', value));
ipcMain.on('double', (event, value) => (event.returnValue = value * 2));
ipcMain.on('popup', ({ sender }) => {
  const menu = Menu.buildFromTemplate([item('Rename'), item('Remove', { enabled: false })]);
  menu.popup({ window: BrowserWindow.fromWebContents(sender), callback: () => note('closed') });
});

global.tools = { greet: (name) => `Hello ${name}` };

// Cookies need an HTTP origin.
const server = http.createServer((_request, response) => {
  response.setHeader('content-type', 'text/html; charset=utf-8');
  response.end(fs.readFileSync(path.join(__dirname, 'index.html')));
});

global.openWindow = async (query = '', ownMenu = false) => {
  const webPreferences = { sandbox: true, preload: path.join(__dirname, 'preload.js') };
  const window = new BrowserWindow({ show: !process.env.HIDDEN, webPreferences });
  if (ownMenu)
    window.setMenu(
      Menu.buildFromTemplate([{ label: 'Own', submenu: [item('Mine', { accelerator: 'F6' })] }]),
    );
  await window.loadURL(`http://127.0.0.1:${server.address().port}/${query}`);
};

server.listen(0, '127.0.0.1', async () => {
  await app.whenReady();
  Menu.setApplicationMenu(Menu.buildFromTemplate(BAR));
  global.tray = new Tray(nativeImage.createEmpty());
  global.tray.setContextMenu(Menu.buildFromTemplate([item('Pause'), marked('Mute', 'checkbox')]));
  await global.openWindow(process.env.QUERY);
});
