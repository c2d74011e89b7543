/** The main script of the Electron app that flows and page tests run in. It opens no window by itself. */
import { app, BrowserWindow, type WebPreferences } from 'electron';
import { freePorts } from './free-ports';

/** What the script offers, as the global `penningHost`. */
export interface Host {
  /** Opens an empty window. Its page is sandboxed unless the preferences say otherwise. */
  open(show: boolean, preferences: WebPreferences): BrowserWindow;
  freePorts: typeof freePorts;
}

const host: Host = {
  freePorts,
  open(show, preferences) {
    const webPreferences = {
      sandbox: true,
      backgroundThrottling: false,
      defaultEncoding: 'utf-8',
      ...preferences,
    };
    const window = new BrowserWindow({
      width: 1200,
      height: 800,
      show,
      autoHideMenuBar: true,
      webPreferences,
    });
    // Electron grants every permission by default: the camera, and opening other programs, too.
    const { session } = window.webContents;
    session.setPermissionRequestHandler((_page, _permission, answer) => answer(false));
    session.setPermissionCheckHandler(() => false);
    return window;
  },
};

Object.assign(globalThis, { penningHost: host });
// With no listener, Electron quits when a window closes.
app.on('window-all-closed', () => undefined);
