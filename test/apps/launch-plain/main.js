if (process.argv.includes('--throw')) throw new Error('broken on the first line');

const fs = require('node:fs');
const path = require('node:path');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { Worker } = require('node:worker_threads');
const { app, BrowserWindow } = require('electron');

const has = (flag) => process.argv.includes(flag);
const atStart = { argv: process.argv.slice(1), execArgv: [...process.execArgv], appPath: app.getAppPath() };

if (has('--line')) require(process.env.LAUNCH_PENNING).try_server();
if (!app.requestSingleInstanceLock()) app.exit(0);
if (has('--quit')) app.exit(0);
if (has('--block')) for (;;);

globalThis.facts = () => ({
  ...atStart,
  packaged: app.isPackaged,
  userData: app.getPath('userData'),
  inspector: require('node:inspector').url(),
  devToolsPort: fs.existsSync(path.join(app.getPath('userData'), 'DevToolsActivePort')),
});

globalThis.offspring = async () => {
  const child = fork(path.join(__dirname, 'child.js'));
  const worker = new Worker("require('node:worker_threads').parentPort.postMessage('ran')", { eval: true });
  const [[forked], [worked]] = await Promise.all([once(child, 'message'), once(worker, 'message')]);
  return { forked, worked };
};

app.on('will-quit', () => process.env.LAUNCH_QUIT_FILE && fs.writeFileSync(process.env.LAUNCH_QUIT_FILE, ''));

app.whenReady().then(async () => {
  if (has('--no-window')) return;
  const window = new BrowserWindow();
  if (has('--keep-open')) window.on('close', (event) => event.preventDefault());
  await window.loadFile(path.join(__dirname, 'index.html'));
});
