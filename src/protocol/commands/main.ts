/** The commands that run in Electron's main process. Each table has a folder of handlers in src/server/features. */
import type { IpcMessage, MenuEntry, SeenNotification } from '../shapes/desktop';
import type { DownloadResult } from '../shapes/events';
import type { ViewportSize } from '../shapes/pages';
import { command, commandTable } from './command';
import type { PageId } from './driver';
import type { TestFunction } from './page';

/** One of the app's native menus. */
export type MenuName = 'menu' | 'contextMenu' | 'tray';

/** The process itself. */
export const processCommands = commandTable('main', {
  evaluate: command<(fn: TestFunction, ...args: unknown[]) => unknown>(),
  browserWindow: command<(page: PageId) => unknown>(),
  quit: command<() => void>(),
});

/** Addresses and files that the system hands to the app. */
export const lifecycleCommands = commandTable('main', {
  /** On macOS it emits `event`. Elsewhere it expects a second instance, whose `added` arguments the app will not see. */
  beginOpen:
    command<
      (
        event: 'open-url' | 'open-file',
        target: string,
        added: string[] | undefined,
      ) => 'delivered' | 'expected'
    >(),
  /** Stops expecting that instance, and says whether it came. */
  endOpen: command<(target: string) => boolean>(),
});

/** Bringing the app back to how it started. */
export const resetCommands = commandTable('main', { reset: command<() => void>() });

/** What a contained app has asked the system to open. */
export const isolationCommands = commandTable('main', { opened: command<() => string[]>() });

/** The downloads of the topic `page.download`. */
export const downloadCommands = commandTable('main', {
  /** Waits for the download's end, which `cancel` brings about. */
  downloadResult: command<(id: string, cancel?: boolean) => DownloadResult>(),
});

/** The size of a page's window. */
export const viewportCommands = commandTable('main', {
  setViewportSize: command<(page: PageId, size: ViewportSize) => void>(),
});

/** Native menus. */
export const menuCommands = commandTable('main', {
  menuItems: command<(menu: MenuName) => MenuEntry[]>(),
  menuClick: command<(menu: MenuName, labels: string[]) => void>(),
  trayClickIcon: command<() => void>(),
});

/** System notifications. `notificationsSeen` is the history of the topic `app.notification`. */
export const notificationCommands = commandTable('main', {
  notificationsSeen: command<() => SeenNotification[]>(),
  notificationClick: command<(title: string | RegExp) => void>(),
});

/** Messages between main and the pages. `ipcMessages` is the history of the topic `ipc`. */
export const ipcCommands = commandTable('main', {
  ipcInvoke: command<(channel: string, ...args: unknown[]) => unknown>(),
  ipcEmit: command<(channel: string, ...args: unknown[]) => unknown>(),
  ipcSend: command<(channel: string, ...args: unknown[]) => void>(),
  ipcMessages: command<(channel?: string) => IpcMessage[]>(),
  ipcWaitFor: command<(channel: string) => IpcMessage>(),
});

/** Replaced functions of the main process. */
export const stubCommands = commandTable('main', {
  /** Gives the stub's id. For a path, `readings` are the function and a second reading of its holder. */
  stub: command<
    (holder: unknown, key: string, name: string, replacement: unknown, ...readings: unknown[]) => string
  >(),
  stubCalls: command<(id: string) => unknown[][]>(),
  stubRestore: command<(id: string) => void>(),
});

/** What a method of `app.clock` does. */
export type ClockChange = 'runFor' | 'fastForward' | 'pauseAt' | 'resume' | 'setFixedTime' | 'setSystemTime';

/** Fake time. */
export const clockCommands = commandTable('main', {
  /** `value` is a duration or a moment, in milliseconds. A page has `stepTimeout` for each answer. */
  clock: command<(change: ClockChange, stepTimeout: number, value?: number) => void>(),
});

/** Permissions that the test grants to pages. */
export const permissionCommands = commandTable('main', {
  grantPermissions: command<(names: string[], origin?: string) => void>(),
  clearPermissions: command<() => void>(),
});
