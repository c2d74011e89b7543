import type { Protocol } from 'devtools-protocol';

const SAME_SITE = ['Strict', 'Lax', 'None'] as const;
const { now } = Date;

function pair(text: string): [name: string, value: string] {
  const [name = '', ...value] = text.split('=');
  return [name.trim(), value.join('=').trim()];
}

/** The cookie that a `Set-Cookie` header from `url` sets. Chromium refuses one that the address may not set. */
export function parseCookie(header: string, url: string): Protocol.Network.SetCookieRequest {
  const [[name, value] = ['', ''], ...rest] = header.split(';').map(pair);
  const attributes = new Map(rest.map(([key, text]) => [key.toLowerCase(), text]));
  const [domain, path] = [attributes.get('domain'), attributes.get('path')];
  const { pathname, origin } = new URL(url);
  const ends = [
    now() / 1000 + parseInt(attributes.get('max-age') ?? ''),
    Date.parse(attributes.get('expires') ?? '') / 1000,
  ].find(Number.isFinite);
  return {
    url: origin,
    name,
    value,
    domain: domain ? domain.replace(/^\.?/, '.') : undefined,
    path: path?.startsWith('/') ? path : pathname.slice(0, pathname.lastIndexOf('/')) || '/',
    secure: attributes.has('secure'),
    httpOnly: attributes.has('httponly'),
    sameSite: SAME_SITE.find((each) => each.toLowerCase() === attributes.get('samesite')?.toLowerCase()),
    // To the protocol, 0 and less mean a session's cookie.
    expires: ends === undefined ? undefined : Math.max(ends, 1),
  };
}
