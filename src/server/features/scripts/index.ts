import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app, webContents } from 'electron';
import type { Feature } from '../../../driver/pages/feature';
import type { appScriptCommands } from '../../../protocol/commands/scripts';
import { preloadInPages } from '../../electron/first-script';
import type { MainContext } from '../main-context';
import { runInFrames } from './preload-script';

/** What `addInitScript` leaves in a launch's folder, for the app's next run. */
interface Stored {
  version: 1;
  sources: string[];
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'penning-scripts-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The option `initScript` and `app.addInitScript`, and the preload that takes scripts to a window's first document. */
export function appScriptsFeature({
  pages: { initScripts },
  launchFolder,
  isolation,
}: MainContext): Feature<typeof appScriptCommands> {
  let write: ((text: string) => void) | undefined;
  initScripts.preload = (texts) => {
    write ??= preloadInPages(join(launchFolder ?? temporaryFolder(), 'init-scripts.js'));
    write(
      texts.length > 0
        ? `(${String(runInFrames)})(require('electron').webFrame, ${JSON.stringify(texts)});`
        : '',
    );
  };

  const atLaunch = isolation?.settings.initScripts ?? [];
  if (atLaunch.length > 0 && app.isReady() && webContents.getAllWebContents().some((each) => each.getURL())) {
    throw new Error(
      'a page loaded before try_server(), so initScript cannot run first. Move that line to the top of the main script',
    );
  }
  for (const source of atLaunch) initScripts.add(source);

  const file = launchFolder && join(launchFolder, 'init-scripts.json');
  const sources = file && existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Stored).sources : [];
  const removers = sources.map((source) => initScripts.add(source));
  const keep = (source: string): void => {
    sources.push(source);
    if (file) writeFileSync(file, JSON.stringify({ version: 1, sources } satisfies Stored));
  };
  initScripts.keep = keep;
  return {
    commands: {
      addAppInitScript(_job, source) {
        removers.push(initScripts.add(source));
        keep(source);
        return initScripts.settled();
      },
    },
    reset() {
      for (const remove of removers.splice(0)) remove();
      if (sources.splice(0).length > 0 && file) rmSync(file, { force: true });
    },
  };
}
