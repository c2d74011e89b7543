const http = require('node:http');
const path = require('node:path');
const { once } = require('node:events');
const { Worker } = require('node:worker_threads');
const { app, BrowserWindow, nativeImage, Tray, utilityProcess } = require('electron');

const script = (kind) => `
  console.log('${kind} says', 1);
  console.warn('${kind} warns');
  setTimeout(() => { throw new Error('${kind} broke'); });`;

const server = http.createServer(({ url }, response) => {
  const kind = /^\/(\w+)\.js$/.exec(url)?.[1];
  response.setHeader('content-type', kind ? 'text/javascript' : 'text/html');
  response.end(kind ? script(kind) : '<title>Workers</title>');
});

global.openWindow = () => new BrowserWindow().loadURL(`http://127.0.0.1:${server.address().port}/`);

global.startThread = () => void new Worker(script('thread'), { eval: true }).on('error', () => {});

/** Gives what the app itself can read of the process's stdout. */
global.fork = async (name, options) => {
  const child = utilityProcess.fork(path.join(__dirname, 'utility.js'), [name], options);
  if (!child.stdout) return null;
  const [chunk] = await once(child.stdout, 'data');
  return String(chunk);
};

global.clicks = [];
global.addTray = (name) => {
  global[name] = new Tray(nativeImage.createEmpty());
  global[name].on('click', (event, bounds, position) =>
    global.clicks.push([name, event.shiftKey, typeof bounds.width, typeof position.x]),
  );
};

app.whenReady().then(() => server.listen(0, '127.0.0.1', global.openWindow));
