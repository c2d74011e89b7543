import type { EventEmitter } from 'node:events';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, BrowserWindow } from 'electron';
import { wrap, type Method } from '../../electron/wrap';
import { writeDiscoveryFailure } from '../../http/discovery-file';
import { describeThrown } from '../logs/index';

const MAX_RECORDED = 20;

/**
 * For a launched app: keeps Electron's error box from opening, and tells the launcher instead. It goes
 * through files in the launch `folder`, which can be read even if the app then hangs or dies.
 */
export function reportUncaught(folder: string, started: () => boolean): void {
  const electronsOwn = process.listenerCount('uncaughtException');
  let recorded = 0;
  const record = (error: unknown): void => {
    if (++recorded > MAX_RECORDED) return;
    const line = JSON.stringify({ version: 1, text: describeThrown(error) });
    try {
      appendFileSync(join(folder, 'uncaught.jsonl'), `${line}\n`);
    } catch {
      // The launcher has gone, and its folder with it.
    }
  };
  const whileQuitting = new Set<unknown>();
  const recordAtOnce = (error: unknown): never => {
    if (!whileQuitting.has(error)) record(error);
    whileQuitting.add(error);
    throw error;
  };
  watchListeners(app, ['before-quit', 'will-quit', 'quit'], recordAtOnce);
  app.prependOnceListener('before-quit', () => {
    for (const window of BrowserWindow.getAllWindows())
      watchListeners(window, ['close', 'closed'], recordAtOnce);
  });

  // Electron opens its box only when its own listener is the only one.
  process.on('uncaughtException', (error) => {
    const text = describeThrown(error);
    const appHandlesIt = process.listenerCount('uncaughtException') > electronsOwn + 1;
    if (!started() && !appHandlesIt)
      return writeDiscoveryFailure(`the app's main script threw: ${text}`, 'main_threw');
    process.stderr.write(`Uncaught ${text}\n`);
    if (!whileQuitting.delete(error)) record(error);
  });
}

/**
 * Passes what a listener of these events throws, or rejects with, through `rethrow`. Neither need reach
 * `uncaughtException`: a throw inside `app.quit()` can end the process at once, and a rejection is only a warning.
 */
function watchListeners(emitter: EventEmitter, events: string[], rethrow: (error: unknown) => never): void {
  wrap(emitter, 'emit', (emit, args) => {
    const [event, ...rest] = args as [string, ...unknown[]];
    if (!events.includes(event)) return emit(...args);
    const listeners = emitter.rawListeners(event) as Method[];
    for (const listener of listeners) {
      try {
        const result = listener.apply(emitter, rest);
        if (result instanceof Promise) void result.catch(rethrow);
      } catch (error) {
        rethrow(error);
      }
    }
    return listeners.length > 0;
  });
}
