/** A suite keeps Playwright's own types, so that its code and its libraries compile as they did. */
import type * as Playwright from 'playwright-core';
import type { App } from '../../index';

/** What Penning's `App` has beyond Playwright's: chains, menus, dialogs, stubs, IPC, routes, `reset()` and so on. */
export type Powers = Omit<App, keyof Playwright.ElectronApplication | 'page' | 'pages' | 'findPage'>;

/** Playwright's `ElectronApplication`, with Penning's powers. */
export type ElectronApplication = Playwright.ElectronApplication & Powers;

/** The type of `_electron`. */
export interface Electron {
  /** Starts an Electron app. The options are Playwright's. */
  launch(options?: Parameters<Playwright.Electron['launch']>[0]): Promise<ElectronApplication>;
}
