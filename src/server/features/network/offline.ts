/** The launch option `offline`: no connection is made to any host but loopback. */
import { Socket } from 'node:net';
import { join } from 'node:path';
import { setImmediate } from 'node:timers';
import { app, net, session } from 'electron';
import { isLoopback } from '../../../protocol/launch/discovery';
import { runFirstInPages } from '../../electron/first-script';
import { wrap } from '../../electron/wrap';

/** The protocol's own emulation would cut loopback off too. */
const NOT_ONLINE = `Object.defineProperty(Navigator.prototype, 'onLine', { get: () => false }) && undefined`;
const RULES_SWITCH = 'host-resolver-rules';
/** `127.*` alone would also match a name such as 127.example.com. */
const LOOPBACK_PATTERNS = ['localhost', '*.localhost', '::1', '[::1]'].concat(
  Array.from({ length: 10 }, (_, digit) => `127.*.*.*${digit}`),
);

/** Chromium takes the first `MAP` that fits, but any `EXCLUDE`, so those of the app are left out. */
function offlineRules(own: string): string {
  const kept = own.split(',').filter((rule) => /^\s*map\s/i.test(rule));
  return ['MAP * ~NOTFOUND', ...LOOPBACK_PATTERNS.map((host) => `EXCLUDE ${host}`), ...kept].join(',');
}

/** The resolver sees every host of every session, IP addresses too. It reads its rules once, as the app gets ready. */
function cutOffChromium(): void {
  const { commandLine } = app;
  wrap(commandLine, 'appendSwitch', (append, [name, ...rest]) =>
    name === RULES_SWITCH ? append(name, offlineRules(String(rest[0]))) : append(name, ...rest),
  );
  commandLine.appendSwitch(RULES_SWITCH, commandLine.getSwitchValue(RULES_SWITCH));
  // A proxy of the system that listens on loopback would carry requests out.
  commandLine.appendSwitch('no-proxy-server');
}

/** For an app that calls `try_server` too late for the resolver's rules. It cuts loopback off too. */
function cutOffSessions(): void {
  session.defaultSession.enableNetworkEmulation({ offline: true });
  app.on('session-created', (created) => created.enableNetworkEmulation({ offline: true }));
  process.emitWarning('The option offline applies only in part. Call try_server() before the app is ready.');
}

/** The host in the arguments of `socket.connect`. Node's own callers pass them as one array. */
function hostOf(args: unknown[]): string {
  const [first, second] = args.flat();
  const { host, path } = (typeof first === 'object' ? (first ?? {}) : { host: second }) as Record<
    string,
    unknown
  >;
  return !path && host && typeof host === 'string' ? host : 'localhost';
}

/** `fetch`, `http`, `https`, `http2` and `tls` all connect through this method. */
function cutOffNode(): void {
  wrap(Socket.prototype, 'connect', (connect, args, socket) => {
    const hostname = hostOf(args);
    if (isLoopback(hostname) || /\.localhost$/i.test(hostname)) return connect(...args);
    const error = new Error(`getaddrinfo ENOTFOUND ${hostname} (the app was launched with offline: true)`);
    Object.assign(error, { code: 'ENOTFOUND', syscall: 'getaddrinfo', hostname });
    // An HTTP request listens for its socket's errors only from the next tick on.
    setImmediate(() => socket.destroy(error));
    // While a socket is connecting, it holds back what is written to it.
    return Object.assign(socket, { connecting: true });
  });
}

/** Takes the app off the network for the rest of its life. */
export function goOffline(launchFolder: string): void {
  runFirstInPages(NOT_ONLINE, join(launchFolder, 'offline.js'));
  if (app.isReady()) cutOffSessions();
  else cutOffChromium();
  wrap(net, 'isOnline', () => false);
  cutOffNode();
}
