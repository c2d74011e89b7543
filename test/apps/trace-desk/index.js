const http = require('node:http');
const { app, BrowserWindow, dialog, ipcMain, Menu, Notification, shell } = require('electron');

const server = http.createServer((request, response) => {
  response.writeHead(request.url === '/missing' ? 404 : 200, {
    'content-type': 'text/html',
    'set-cookie': 'session=from-server',
  });
  response.end('<title>Desk</title><h1>Desk</h1><input id="pin" type="password"><button>Go</button>');
});

ipcMain.handle('sum', (_event, { terms }) => terms[0] + terms[1]);

function publish() {
  console.log('publishing');
  new Notification({ title: 'Published', body: 'One note' }).show();
  shell.openExternal('notes://published');
  dialog.showMessageBoxSync({ message: 'Tell others?', buttons: ['Yes', 'No'] });
}

app.whenReady().then(() => {
  const submenu = [{ label: 'Publish', accelerator: 'Ctrl+P', click: publish }];
  Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: 'File', submenu }]));
  server.listen(0, '127.0.0.1', () => {
    global.origin = `http://127.0.0.1:${server.address().port}`;
    console.log(`started as ${process.pid}`);
    const webPreferences = { nodeIntegration: true, contextIsolation: false };
    new BrowserWindow({ width: 400, height: 300, webPreferences }).loadURL(global.origin);
  });
});
