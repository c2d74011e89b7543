const dns = require('node:dns');
const { request: httpRequest } = require('node:http');
const { request: httpsRequest } = require('node:https');
const { text } = require('node:stream/consumers');
const { app, BrowserWindow, net } = require('electron');

// outside.test stands for a host on the internet, and is this machine.
const { lookup } = dns;
dns.lookup = (host, ...rest) => lookup(host === 'outside.test' ? '127.0.0.1' : host, ...rest);
app.commandLine.appendSwitch('host-resolver-rules', 'MAP outside.test 127.0.0.1');

const withFetch = (send) => async (url, body) => {
  const response = await send(url, body && { method: 'POST', body });
  return `${response.status} ${await response.text()}`;
};
const withRequest = (make) => (url, body) =>
  new Promise((resolve, reject) => {
    make(url, body ? 'POST' : 'GET')
      .on('response', (reply) => text(reply).then((got) => resolve(`${reply.statusCode} ${got}`), reject))
      .on('error', reject)
      .end(body);
  });
const ways = {
  fetch: withFetch((...args) => fetch(...args)),
  'net.fetch': withFetch((...args) => net.fetch(...args)),
  http: withRequest((url, method) => (url.startsWith('https') ? httpsRequest : httpRequest)(url, { method })),
  'net.request': withRequest((url, method) => net.request({ url, method })),
};

global.send = (way, url, body) =>
  ways[way](url, body).catch((error) => (error.cause ?? error).code ?? error.message);

/** Ends its upload only once the response has begun. */
global.converse = (url) =>
  new Promise((resolve, reject) => {
    const request = httpRequest(url, { method: 'POST' }, (reply) => {
      request.end('two');
      resolve(text(reply));
    });
    request.on('error', reject).write('one');
  });

global.giveUp = (url) =>
  new Promise((resolve) => {
    const request = httpRequest(url, { timeout: 20 });
    request.on('timeout', () => request.destroy(new Error('gave up')));
    request.on('error', ({ message }) => resolve(message)).end();
  });

if (process.env.FIRST_URL) global.first = global.send('http', process.env.FIRST_URL);
app.whenReady().then(() => new BrowserWindow().loadFile('index.html'));
