import { app, BrowserWindow } from 'electron';
import type { Logs } from '../../../driver/pages/logs';
import { wrap } from '../../electron/wrap';

const { now } = Date;
const NEED_ONE = ['maximize', 'minimize', 'setFullScreen', 'setKiosk'];

/** On the private display, logs why a call that only a window manager can carry out does nothing. */
export function explainMissingWindowManager(logs: Logs): void {
  void app.whenReady().then(() => {
    for (const method of NEED_ONE) {
      wrap(BrowserWindow.prototype, method, (original, args) => {
        const text =
          `penning: ${method}() needs a window manager, and the private display has none. ` +
          'Run the tests on a display that has one, such as Xvfb with Openbox, and leave headless out.';
        if (args[0] !== false)
          logs.add({ source: 'main', level: 'warn', text, time: now(), uncaught: false });
        return original(...args);
      });
    }
  });
}
