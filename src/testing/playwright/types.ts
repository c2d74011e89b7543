/** A suite keeps Playwright's own types, so that its code and its libraries compile as they did. */
import type * as Playwright from 'playwright-core';
import type { App, ElectronOptions, PageQuery } from '../../index';

export type * from 'playwright-core';

/** What Penning's `App` has beyond Playwright's: chains, menus, dialogs, stubs, IPC, routes, `reset()` and so on. */
export interface Powers extends Omit<
  App,
  keyof Playwright.ElectronApplication | 'page' | 'pages' | 'findPage'
> {
  /** Every window, view and guest that shows a document, oldest first. */
  pages(): Promise<Playwright.Page[]>;
  /** Waits for a page with this title or address, or both. */
  findPage(query: PageQuery): Promise<Playwright.Page>;
}

/** Playwright's `ElectronApplication`, with Penning's powers. */
export type ElectronApplication = Playwright.ElectronApplication & Powers;

type ElectronLaunch = NonNullable<Parameters<Playwright.Electron['launch']>[0]>;

/** The type of `_electron`. */
export interface Electron {
  /** Starts an Electron app. The options are Playwright's, and those of `launch_electron` work beside them. */
  launch(
    options?: ElectronLaunch & Omit<ElectronOptions, keyof ElectronLaunch>,
  ): Promise<ElectronApplication>;
}
