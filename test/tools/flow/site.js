const { once } = require('node:events');
const http = require('node:http');
const { text } = require('node:stream/consumers');

/** The login that paths under /private ask for. */
const ACCOUNT = ['zoë', 'pä:ss-w0rd'];

/**
 * Serves pages on loopback. `page(html, query)` gives the address of a new one, and `/echo` shows what was posted.
 * The query may have a `delay` before the headers, a `stall` before the body, a `status`, a `csp`, a `redirect`,
 * `hang` or `drop`. Each folder under /private is a realm of its own.
 */
async function serveSite() {
  const pages = [];
  const server = http.createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const { delay, stall, status = 200, csp, redirect, hang, drop } = Object.fromEntries(searchParams);
    const [, first, realm] = pathname.split('/');
    const posted = await text(request);
    if (hang) return;
    if (drop) return request.socket.destroy();
    if (redirect) return response.writeHead(302, { location: redirect }).end();
    response.setHeader('content-type', 'text/html; charset=utf-8');
    if (first === 'private') {
      if (request.headers.authorization === `Basic ${Buffer.from(ACCOUNT.join(':')).toString('base64')}`)
        return response.end('<h1>Welcome</h1>');
      return response.writeHead(401, { 'www-authenticate': `Basic realm="${realm}"` }).end('<h1>Denied</h1>');
    }
    setTimeout(
      () => {
        response
          .writeHead(Number(status), csp && { 'content-security-policy': csp })
          .write('<!doctype html>');
        setTimeout(() => response.end(pages[first] ?? `<h1>${first} ${posted}</h1>`), Number(stall ?? 0));
      },
      Number(delay ?? 0),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  const page = (html, query) => `${origin}/${pages.push(html) - 1}?${new URLSearchParams(query)}`;
  return { origin, page, close: () => server.close().closeAllConnections() };
}

module.exports = { ACCOUNT, serveSite };
