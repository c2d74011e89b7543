import { app, type BrowserWindow, type BrowserWindowConstructorOptions } from 'electron';

/** Options that Electron reads just after it announces a window, and ignores unless they are numbers. */
const READ_LATE = ['opacity', 'maxHeight'];

/** Whether each window was made without a frame or a title bar. */
const madeFrameless = new WeakMap<BrowserWindow, boolean>();

function asksForNoFrame({ frame, titleBarStyle }: BrowserWindowConstructorOptions): boolean {
  return frame === false || titleBarStyle === 'hidden';
}

/**
 * No method tells whether a window has a frame, and its class cannot be wrapped. So, until the constructor reads
 * one of them, options that it was not given are inherited getters, whose `this` is the object of options.
 */
function noteOptions(window: BrowserWindow): void {
  const stop = (): void => READ_LATE.forEach((name) => Reflect.deleteProperty(Object.prototype, name));
  for (const name of READ_LATE) {
    Reflect.defineProperty(Object.prototype, name, {
      configurable: true,
      get(this: BrowserWindowConstructorOptions) {
        stop();
        madeFrameless.set(window, asksForNoFrame(this));
      },
      set(this: object, value: unknown) {
        Reflect.defineProperty(this, name, { value, configurable: true, enumerable: true, writable: true });
      },
    });
  }
  queueMicrotask(stop);
}

/** Learns of each new window whether it has a frame. Elsewhere than on Linux, its bounds tell. */
export function followFrames(): void {
  if (process.platform === 'linux') app.on('browser-window-created', (_event, window) => noteOptions(window));
}

/** Whether a window lacks the system's title bar. Only there does a drag region take the mouse from the page. */
export function isFrameless(window: BrowserWindow | null): boolean {
  if (!window || window.isFullScreen()) return false;
  if (window.getBounds().height !== window.getContentBounds().height) return false;
  // On Linux the bounds leave out the frame, and hold only the menu bar, which a frameless window never shows.
  const barExpected =
    process.platform !== 'linux' || (app.applicationMenu !== null && !window.autoHideMenuBar);
  return madeFrameless.get(window) ?? barExpected;
}
