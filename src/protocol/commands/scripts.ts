import { command, commandTable } from './command';
import type { PageId } from './driver';

/** What a test puts into each document of one page. */
export const scriptCommands = commandTable('driver', {
  addInitScript: command<(page: PageId, source: string) => void>(),
  exposeFunction: command<(page: PageId, name: string, callback: unknown) => void>(),
  /** The same for every page, later ones too. */
  exposeAppFunction: command<(name: string, callback: unknown) => void>(),
});

/** What a test puts into each document of every page. */
export const appScriptCommands = commandTable('main', {
  addAppInitScript: command<(source: string) => void>(),
});
