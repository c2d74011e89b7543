import { renameSync, writeFileSync } from 'node:fs';
import { app, webContents, type Session, type WebContents } from 'electron';
import { wrap } from './wrap';

function addPreload(session: Session, filePath: string): void {
  // From Electron 35. Before, a session has one list, which the app may replace.
  if (typeof session.registerPreloadScript === 'function')
    return void session.registerPreloadScript({ type: 'frame', filePath });
  session.setPreloads([filePath, ...session.getPreloads()]);
  wrap(session, 'getPreloads', (original) => (original() as string[]).filter((path) => path !== filePath));
  wrap(session, 'setPreloads', (original, [paths]) =>
    original(Array.isArray(paths) ? [filePath, ...(paths as string[])] : paths),
  );
}

/**
 * Runs `script` before the scripts of each window's documents, in the page's world and the preload's, by way of a
 * preload that is written to `file`. The protocol's own script for new documents comes too late for a window's first.
 */
export function runFirstInPages(script: string, file: string): void {
  preloadInPages(file)(
    `${script};\nrequire('electron').webFrame.executeJavaScript(${JSON.stringify(script)});\n`,
  );
}

/** Makes `file` a preload of every page. Gives the function that sets its text, which each new document reads. */
export function preloadInPages(file: string): (text: string) => void {
  const write = (text: string): void => {
    writeFileSync(`${file}.tmp`, text);
    renameSync(`${file}.tmp`, file);
  };
  write('');
  const followed = new WeakSet<Session>();
  const follow = ({ session }: WebContents): void => {
    if (!followed.has(session)) addPreload(session, file);
    followed.add(session);
  };
  app.on('web-contents-created', (_event, contents) => follow(contents));
  if (app.isReady()) webContents.getAllWebContents().forEach(follow);
  return write;
}
