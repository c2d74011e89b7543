import { isNative } from '../../../protocol/codec/quote';
import { ownerOf } from '../../recording/inert-copy';

/** The functions of Electron's modules that return a promise, which nothing about them shows. */
const OF_MODULES = {
  app: /^(whenReady|getFileIcon|getGPUInfo|getApplicationInfoForProtocol|resolveProxy|setProxy)$/,
  contentTracing: /./,
  desktopCapturer: /^getSources$/,
  dialog: /^show(OpenDialog|SaveDialog|MessageBox|CertificateTrustDialog)$/,
  nativeImage: /^createThumbnailFromPath$/,
  net: /^(fetch|resolveHost)$/,
  safeStorage: /Async$/,
  shell: /^(openExternal|openPath|trashItem)$/,
  systemPreferences: /^(askForMediaAccess|promptTouchID)$/,
};

/** The same for Electron's classes. Most are not exported, so each is known by a native method of its own. */
const OF_CLASSES = {
  // BrowserWindow
  focusOnWebView: /^(load(URL|File)|capturePage)$/,
  // WebContents
  getOSProcessId:
    /^(load(URL|File)|capturePage|printToPDF|savePage|executeJavaScript\w*|insert(CSS|Text)|removeInsertedCSS|takeHeapSnapshot)$/,
  // Session
  getStoragePath:
    /^(fetch|clear\w+|getCacheSize|getBlobData|(set|resolve)Proxy|resolveHost|closeAllConnections|loadExtension)$/,
  // Cookies
  flushStore: /^(get|set|remove|flushStore)$/,
  // WebFrameMain
  _send: /^executeJavaScript$/,
};

/** Whether `key` of `holder` is a function of the clipboard that returns a promise, as they do from Electron 44. */
export function isAsyncClipboard(
  holder: object,
  key: string,
  electron: { clipboard?: { selection?: object } },
  version: string,
): boolean {
  if (!(parseInt(version) >= 44 && /^(has|(read|write)(Text)?)$/.test(key))) return false;
  return holder === electron.clipboard || holder === electron.clipboard?.selection;
}

/** Whether the function `key` of `holder` is known to return a promise. The app's own is only if it is `async`. */
export function returnsPromise(holder: object, key: string, fn: object): boolean {
  if (fn.constructor.name === 'AsyncFunction' || (holder === globalThis && key === 'fetch')) return true;
  const electron = require('electron') as Record<string, unknown>;
  if (isAsyncClipboard(holder, key, electron, process.versions.electron)) return true;
  if (Object.entries(OF_MODULES).some(([name, keys]) => keys.test(key) && electron[name] === holder))
    return true;
  const owner = ownerOf(holder, key) ?? holder;
  return Object.entries(OF_CLASSES).some(
    ([method, keys]) => keys.test(key) && isNative(Object.getOwnPropertyDescriptor(owner, method)?.value),
  );
}
