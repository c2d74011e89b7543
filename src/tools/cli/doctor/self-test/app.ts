/** The main script of the self-test's app: an ordinary app with a sandboxed page, which knows nothing of Penning. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, Menu } from 'electron';

const PAGE = `<!doctype html>
<title>Penning self-test</title>
<label>Name <input></label>
<button id="greet">Greet</button>
<button id="ask">Ask</button>
<button id="confirm">Confirm</button>
<button id="double">Double</button>
<a href="/second" target="_blank">Open</a>
<a href="/note.txt" download>Download</a>
<output></output>`;

const PAGES: Record<string, string> = { '/': PAGE, '/second': '<title>Second</title><h1>Second window</h1>' };

const server = createServer(({ url = '/' }, response) => {
  const page = PAGES[url];
  response.setHeader('content-type', page ? 'text/html' : 'text/plain').end(page ?? 'from the server');
});

ipcMain.handle('double', (_event, value: number) => value * 2);
ipcMain.handle('ask', async () => {
  const buttons = ['Cancel', 'Save'];
  return buttons[(await dialog.showMessageBox({ message: 'Save it?', buttons })).response];
});

async function start(): Promise<void> {
  await Promise.all([app.whenReady(), once(server.listen(0, '127.0.0.1'), 'listening')]);
  const preload = path.join(__dirname, 'self-test-preload.js');
  const window = new BrowserWindow({ webPreferences: { sandbox: true, preload } });
  const mark: Electron.MenuItemConstructorOptions = {
    label: 'Mark',
    type: 'checkbox',
    accelerator: 'CmdOrCtrl+K',
    click: ({ checked }) => window.webContents.send('show', checked ? 'marked' : 'unmarked'),
  };
  // macOS gives the first menu the app's name.
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { label: 'App', submenu: [{ role: 'quit' }] },
      { label: 'Note', submenu: [mark, { role: 'copy' }] },
    ]),
  );
  await window.loadURL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}

void start();
