import type { ChildProcess } from 'node:child_process';
import { INTERNALS } from '../../client/api/internals';
import * as check from '../../client/calls/checks';
import type { App, Page, Timeout } from '../../index';
import { BrowserContext } from './context';
import { wordTeardown } from './errors';
import { handleOf, mainHandle } from './handles/index';
import { call, core, extend, methods } from './members';
import { refuseTheRest } from './unsupported/refuse';
import { Windows } from './windows';

interface Adopted {
  windows: Windows;
  context: BrowserContext;
}

const adopted = new WeakMap<App, Adopted>();
const stateOf = (app: App): Adopted => adopted.get(app) as Adopted;

/** What an app gains, or does differently, as an `ElectronApplication`. */
const layer = {
  ...methods<App>(['addListener', 'removeListener'], (app, name, args) =>
    call(app, name === 'addListener' ? 'on' : 'off', args),
  ),
  windows(this: App): Page[] {
    return stateOf(this).windows.list();
  },
  firstWindow(this: App, options?: Timeout): Promise<Page> {
    return stateOf(this).windows.first(options);
  },
  context(this: App): BrowserContext {
    return stateOf(this).context;
  },
  process(this: App): ChildProcess | undefined {
    return this[INTERNALS].launched?.child();
  },
  async browserWindow(this: App, page: Page): Promise<unknown> {
    if (typeof page?.bringToFront !== 'function') throw check.wrong('the argument', 'a page', page);
    return handleOf(page.browserWindow);
  },
  evaluateHandle(this: App, code: unknown, arg?: unknown): Promise<unknown> {
    return mainHandle(this, code, arg);
  },
  async pages(this: App): Promise<Page[]> {
    return stateOf(this).windows.refresh(await core(this).pages());
  },
  async restart(this: App): Promise<void> {
    await core(this).restart();
    await this.pages();
  },
};

/** Makes an app Playwright's, at once and in place. */
export function adoptApp(app: App): App {
  if (adopted.has(app)) return app;
  app[INTERNALS].listeners.add(wordTeardown);
  const windows = new Windows(app, () => stateOf(app).context);
  adopted.set(app, { windows, context: new BrowserContext(app, windows) });
  return refuseTheRest(extend(app, layer), 'ElectronApplication');
}

/** The same for an app that may have windows already. Call it again after its listeners have been removed. */
export async function wrapApp(app: App): Promise<App> {
  stateOf(adoptApp(app)).windows.listen();
  await app.pages();
  return app;
}
