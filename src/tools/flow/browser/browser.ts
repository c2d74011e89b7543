import type { BrowserWindow, WebContents } from 'electron';
import { givesValue } from '../../../client/calls/source-function';
import { PenningError, type App, type Main, type Page } from '../../../index';
import type { Host } from '../../host/app';
import { launchHost } from '../../host/launch';
import { withoutCall } from '../secrets';
import { FUNCTION, validate, type Settings } from '../settings';

/** What a flow keeps in the main process, as the global `penningFlow`. */
export interface MainState {
  window: BrowserWindow;
  /** Kept apart, as a closed window throws when asked for it. */
  webContents: WebContents;
  /** For the next prompt. */
  credentials?: [login: string, password: string];
  /** Whether the last prompt got the credentials, got none, or came again after it got them. */
  prompt?: 'answered' | 'unanswered' | 'refused';
  /** The navigation that began since the last action ended. */
  navigation?: { url: string; error?: string };
}

/** Runs in main. */
async function openWindow({ global }: Main, nodeIntegration: boolean): Promise<void> {
  const withNode = { nodeIntegration, sandbox: false, contextIsolation: false };
  const window = (global.penningHost as Host).open(true, nodeIntegration ? withNode : {});
  const shared: MainState = (global.penningFlow = { window, webContents: window.webContents });
  window.webContents.on('login', (event, _request, _details, answer) => {
    const { credentials } = shared;
    shared.prompt = credentials ? 'answered' : shared.prompt === 'answered' ? 'refused' : 'unanswered';
    shared.credentials = undefined;
    if (!credentials) return;
    event.preventDefault();
    answer(...credentials);
  });
  // Nobody is there to confirm that the page may be left.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
  await window.loadURL('about:blank');
  window.webContents.on('did-start-navigation', ({ url, isMainFrame, isSameDocument }) => {
    if (!isMainFrame || isSameDocument) return;
    shared.navigation = { url: url.slice(0, 200) };
    if (shared.prompt === 'unanswered') shared.prompt = undefined;
  });
  window.webContents.on('did-fail-load', (_event, _code, reason, url, isMainFrame) => {
    // A download or a newer navigation aborts one, and an error status still gives a page.
    if (isMainFrame && shared.navigation && !/^$|ABORTED|HTTP_RESPONSE_CODE/.test(reason))
      shared.navigation.error = `${url.slice(0, 200)}: ${reason}`;
  });
}

/** Runs in the app: a `require` that finds the project's packages, and its files with or without `./`. */
function projectRequire(load: NodeJS.Require, folder: string): (id: string) => unknown {
  const own = (load('module') as typeof import('node:module')).createRequire(`${folder}/index.js`);
  return (id) => {
    const found = [id, `./${id}`].find((each) => {
      try {
        return each === 'electron' || own.resolve(each);
      } catch {
        return false;
      }
    });
    return own(found ?? id) as unknown;
  };
}

/** A function as an expression. A method such as `save() {}` is not one as it stands. */
function sourceOf(name: string, fn: unknown): string {
  validate(`the first argument of ${name}`, fn, FUNCTION);
  const source = [`(${String(fn)}\n)`, `Object.values({${String(fn)}\n})[0]`].find(givesValue);
  if (source) return source;
  throw new PenningError(
    'invalid_argument',
    `${name} needs a function's source, and a bound or built-in one has none`,
  );
}

/** A flow's Electron, and its one window. */
export class Browser {
  private constructor(
    readonly app: App,
    readonly page: Page,
    readonly settings: Settings,
  ) {}

  /** The options that hold a call to the flow's `timeout`. */
  get limit(): { timeout: number } {
    return { timeout: this.settings.timeout };
  }

  static async open(settings: Settings): Promise<Browser> {
    const { electron: path, timeout, headless, chromiumSandbox, nodeIntegration } = settings;
    // A short timeout is meant for actions, not for opening a window.
    const app = await launchHost({ path, timeout: Math.max(timeout, 10_000), headless, chromiumSandbox });
    try {
      await app.evaluate(openWindow, nodeIntegration);
      return new Browser(app, await app.findPage({ url: 'about:blank' }), settings);
    } catch (error) {
      await app.close().catch(() => undefined);
      throw error;
    }
  }

  /** Runs a function in main. */
  async host(fn: unknown, args: unknown[]): Promise<unknown> {
    const scope = `const { app, require: _require } = electron, { window, webContents } = electron.global.penningFlow`;
    return this.app
      .evaluate(this.#wrapped('electron, ', `${scope};${this.#require()}`, sourceOf('host', fn)), ...args)
      .catch(withoutCall);
  }

  /** Runs a function in the page. */
  async client(fn: unknown, args: unknown[]): Promise<unknown> {
    const { nodeIntegration } = this.settings;
    const scope = nodeIntegration ? `const _require = globalThis.require;${this.#require()}` : '';
    try {
      return await this.page
        .evaluate(this.#wrapped('', scope, sourceOf('client', fn)), ...args)
        .catch(withoutCall);
    } catch (error) {
      if (!/\b_?require is not (defined|a function)/.test(String(error)) || nodeIntegration) throw error;
      throw new PenningError(
        'unsupported',
        'the page is sandboxed, so client has no require. Use host, or set nodeIntegration: true if you trust every site that the flow visits',
        { cause: error },
      );
    }
  }

  #require(): string {
    return `const require = (${String(projectRequire)})(_require, ${JSON.stringify(this.settings.requirePath)});`;
  }

  #wrapped(first: string, scope: string, source: string): string {
    return `(${first}...penningArguments) => { ${scope} return ${source}(...penningArguments) }`;
  }
}
