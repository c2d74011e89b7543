import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Remote } from '../chain/types/remote';
import { PenningError } from '../protocol/errors';
import { DEFAULT_PORT, isLoopback, portFile, type Discovery } from '../protocol/launch/discovery';
import { checkDelay } from '../protocol/limits';
import { testIdAttributes } from '../protocol/selectors';
import { App } from './api/app';
import { checkAnswers } from './api/desktop/wrong-answers';
import { Bridge } from './calls/bridge';
import { warnOfUnknownOptions } from './calls/unknown-options';
import { reportFailures } from './trace/reporter';
import type { Address } from './transport/transport';
import { transportFactory } from './transport/transport-factory';

/** How to reach an app that is already running. */
export interface ConnectOptions {
  /** Default: `localhost`. */
  host?: string;
  /** Default: 9797. */
  port?: number | string;
  /** On this machine it is read from the server's discovery file when left out. */
  password?: string | false;
  /** `http` uses `POST /rpc` alone: slower, and without `callback()`. Default: `websocket`. */
  transport?: 'websocket' | 'http';
  /** In place of `port`: the `--remote-debugging-port` of Electron or Chromium. It reaches pages only. */
  devtools?: number | string;
  /** Milliseconds that one call may take; 0 for no limit. Default: 10,000. */
  timeout?: number;
  /** The attribute that `getByTestId` reads, or several with commas between them. Default: `data-testid`. */
  testIdAttribute?: string;
  /** A folder in which each call that fails writes a report, as `app.report` does. Default: none. */
  reportDir?: string;
}

/** The last two are Lovelock's, and have no effect. */
const KNOWN = [
  'host',
  'port',
  'password',
  'transport',
  'devtools',
  'timeout',
  'testIdAttribute',
  'reportDir',
  'fatal_value_error',
  'remote',
];

const NO_RESTART =
  'app.restart() needs the command that started the app, and this one was only connected to. Start it with launch_electron or launch, or use app.reset()';

const NO_DETACH =
  'app.detach() is for a launched app. This one was connected to, so close() leaves it running';

function invalid(message: string): PenningError {
  return new PenningError('invalid_argument', message);
}

/** Checks a port that a user gave as `name`. */
function checkPort(name: string, port: unknown): number {
  const number = typeof port === 'string' && /^\d+$/.test(port) ? Number(port) : port;
  if (typeof number === 'number' && Number.isInteger(number) && number > 0 && number < 65536) return number;
  throw invalid(`${name} must be a whole number from 1 to 65535, not ${String(port)}`);
}

function discoveredPassword(port: number): string {
  try {
    return (JSON.parse(readFileSync(portFile(homedir(), port), 'utf8')) as Partial<Discovery>).password ?? '';
  } catch {
    return '';
  }
}

function bridgeTo(caller: string, options: ConnectOptions): { bridge: Bridge; address: () => Address } {
  if (typeof options !== 'object' || options === null)
    throw invalid('options must be an object, such as { port: 9797 }');
  warnOfUnknownOptions(caller, options, KNOWN);
  const { host = 'localhost', password = false, transport = 'websocket', timeout, devtools } = options;
  if (devtools !== undefined && options.port !== undefined) throw invalid('give port or devtools, not both');
  const port = checkPort(
    devtools === undefined ? 'port' : 'devtools',
    devtools ?? options.port ?? DEFAULT_PORT,
  );
  if (typeof host !== 'string' || !/^[\w.:[\]-]+$/.test(host))
    throw invalid('host must be a name or an IP address');
  if (password !== false && (typeof password !== 'string' || /[\0\r\n]/.test(password))) {
    throw invalid('password must be a string of one line');
  }
  if (!password && devtools === undefined && !isLoopback(host))
    throw invalid(`${host} is not this machine's loopback, so it needs a password`);
  if (transport !== 'websocket' && transport !== 'http')
    throw invalid('transport must be "websocket" or "http"');
  // Read for each connection: a server with no fixed password makes a new one when its page reloads.
  const address = (): Address => ({ host, port, password: password || discoveredPassword(port) });
  const factory = transportFactory(devtools === undefined ? transport : 'devtools', address);
  const limit = timeout === undefined ? undefined : checkDelay('timeout', timeout);
  const bridge = new Bridge(factory, limit);
  if (options.testIdAttribute !== undefined) {
    const names = testIdAttributes(options.testIdAttribute);
    if (!names) throw invalid("testIdAttribute must be an attribute's name, such as data-qa");
    bridge.testIdAttributes = names;
  }
  reportFailures(bridge, options.reportDir);
  return { bridge, address };
}

const closedAtExit = new Set<Bridge>();

/** The root of a running app's chains. It connects at first use, and has no `close`: it holds Node only during a call. */
export function connectRemote<W>(options: ConnectOptions = {}): Remote<W> {
  const { bridge } = bridgeTo('connect_remote', options);
  if (closedAtExit.size === 0)
    process.on('beforeExit', () => closedAtExit.forEach(({ unsent }) => unsent.report()));
  closedAtExit.add(bridge);
  return bridge.scope({ kind: 'root' }).root('window');
}

/** Connects to a running app. */
export async function connect<W>(options: ConnectOptions = {}): Promise<App<W>> {
  const { bridge, address } = bridgeTo('connect', options);
  const { connection } = bridge;
  await connection.open();
  return new App(bridge, {
    address,
    pid: () => connection.server?.pid ?? 0,
    restart: () => Promise.reject(new PenningError('unsupported', NO_RESTART)),
    detach: () => Promise.reject(new PenningError('unsupported', NO_DETACH)),
    end: () =>
      checkAnswers(bridge).finally(() => connection.end('the connection to the app was closed by close()')),
  });
}
