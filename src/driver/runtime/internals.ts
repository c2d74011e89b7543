/** Every private part of Electron and Node that Penning uses. Any release may drop one, so each is behind a check. */
import { Module } from 'node:module';
import type { BaseWindow, IpcMain, MenuItem, WebContents } from 'electron';
import { PenningError } from '../../protocol/errors';

type Method = (...args: unknown[]) => unknown;

const warned = new Set<string>();

/** The error for a `feature` that is off because this version does not meet its `need`. */
export function unsupportedHere(feature: string, need: string): PenningError {
  const { electron, node } = process.versions;
  const runtime = electron ? `Electron ${electron}` : `Node ${node}`;
  return new PenningError(
    'unsupported',
    `on ${runtime}, Penning cannot ${feature}: it needs ${need}. Update Penning, or report this with the output of penning doctor --self-test`,
  );
}

/** For a feature that has no call to fail: says once, in the app's log, that it is off. */
export function warnOnce({ message }: PenningError): void {
  if (warned.has(message)) return;
  warned.add(message);
  // By then the console is copied to the log, even if the server is only starting.
  process.nextTick(() => console.warn(`penning: ${message}`));
}

function methodOf(holder: object, key: string): Method | undefined {
  const method: unknown = Reflect.get(holder, key);
  return typeof method === 'function' ? (method.bind(holder) as Method) : undefined;
}

/** Where Electron keeps the handlers of `handle`, if it still does. */
export function handlersOf(ipc: IpcMain | undefined): Map<string, Method> | undefined {
  const handlers = (ipc as { _invokeHandlers?: unknown } | undefined)?._invokeHandlers;
  return handlers instanceof Map ? (handlers as Map<string, Method>) : undefined;
}

/** Why `invoke` can be neither called nor recorded, if it cannot. */
export function whyNoHandlers(ipc: IpcMain): PenningError | undefined {
  return handlersOf(ipc) ? undefined : unsupportedHere('call or record invoke', 'ipcMain._invokeHandlers');
}

/** The accelerator that an item has from its role. */
export function roleAccelerator(item: MenuItem): string | undefined {
  const read = methodOf(item, 'getDefaultRoleAccelerator');
  if (!read && item.role)
    warnOnce(unsupportedHere('list or press the keys of menu roles', 'MenuItem.getDefaultRoleAccelerator'));
  return read?.() as string | undefined;
}

/** Electron's own `click` toggles a checkbox, moves a radio mark, carries out a role and calls the app. */
export function clickItem(item: MenuItem, event: object, window?: BaseWindow, contents?: WebContents): void {
  const click = methodOf(item, 'click');
  if (!click) throw unsupportedHere('choose a menu item', 'MenuItem.click');
  click(event, window, contents);
}

/** The method to replace so that nothing prints. `print` checks the page size, and then calls `_print`. */
export function printMethod(prototype: WebContents): string {
  return methodOf(prototype, '_print') ? '_print' : 'print';
}

/** The method that every window's constructor calls. No event tells of a new `BaseWindow`. */
export function windowInitMethod(prototype: object): string {
  if (!methodOf(prototype, '_init')) warnOnce(unsupportedHere('hide a BaseWindow', 'BaseWindow._init'));
  return '_init';
}

/** From 29, Electron opens a page's `alert` or `confirm` from this event of `webContents`. */
export const RUN_DIALOG = '-run-dialog';

/** The private side of Electron's ClientRequest. */
export interface NetRequest {
  /** What Chromium is about to be given. */
  options: {
    url: string;
    method: string;
    headers: Record<string, { name: string; value: string | string[] }>;
    /** A function for a chunked upload, which starts to write to the pipe that it is given. */
    body?: Uint8Array | ((pipe: { write(): Promise<void>; done(): void }) => void);
  };
  aborted(): boolean;
  fail(error: unknown): void;
}

/** The method of ClientRequest that hands a request to Chromium. */
export const START_REQUEST = '_startRequest';

/** Takes a request and the arguments of its `START_REQUEST`. Throws `unsupported` unless it has all that a route needs. */
export function openNetRequest(request: object, [body]: unknown[] = []): NetRequest {
  const inside = request as { _urlLoaderOptions?: NetRequest['options']; _aborted?: boolean };
  const [options, fail] = [inside._urlLoaderOptions, methodOf(request, '_die')];
  if (!options?.headers || !fail || !methodOf(request, START_REQUEST)) {
    const need = `${START_REQUEST}, _urlLoaderOptions and _die of ClientRequest`;
    throw unsupportedHere('route or watch the requests of the net module', need);
  }
  // The newest versions pass a whole body as the argument, and read the options' only without one.
  if (body) options.body = body as Uint8Array;
  return { options, aborted: () => Boolean(inside._aborted), fail };
}

/** The method at which a request of `http` or `https` asks its agent for a socket. */
export function socketRequestMethod(agent: object): string {
  if (methodOf(agent, 'addRequest')) return 'addRequest';
  throw unsupportedHere('route or watch the requests of http and https', 'Agent.addRequest');
}

/** The method of ChildProcess through which every child starts. */
export function spawnMethod(prototype: object): string {
  if (!methodOf(prototype, 'spawn'))
    warnOnce(unsupportedHere("follow the app's detached children", 'ChildProcess.spawn'));
  return 'spawn';
}

/** Runs `body` as the module `file`. Only Node's module loader gives code an `import()` that needs no flag. */
export function runAsModule(body: string, file: string): unknown {
  const compile = methodOf(new Module(file), '_compile');
  if (!compile) throw unsupportedHere("run import() in a test's function", 'Module._compile');
  return compile(body, file);
}
