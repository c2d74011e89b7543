import { writeFileSync } from 'node:fs';
import { app, type Session } from 'electron';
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
  writeFileSync(
    file,
    `${script};\nrequire('electron').webFrame.executeJavaScript(${JSON.stringify(script)});\n`,
  );
  const followed = new WeakSet<Session>();
  app.on('web-contents-created', (_event, { session }) => {
    if (!followed.has(session)) addPreload(session, file);
    followed.add(session);
  });
}
