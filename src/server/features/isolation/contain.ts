import { existsSync, mkdirSync } from 'node:fs';
import { cp, lstat, mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { app, shell } from 'electron';
import type { LaunchSettings } from '../../../protocol/launch/launch-settings';
import { wrap } from '../../electron/wrap';
import type { Ownership } from './ownership';

const USER_FOLDERS = ['Desktop', 'Documents', 'Downloads', 'Music', 'Pictures', 'Videos'] as const;

/** Electron's own error for an argument of the wrong type. */
function text(value: unknown): string {
  if (typeof value === 'string') return value;
  throw new TypeError(`Error processing argument at index 0, conversion failure from ${String(value)}`);
}

/** Keeps an app away from the person's desktop. What it asks the system to open is added to `opened`. */
export function contain(
  { home, appData }: NonNullable<LaunchSettings['contained']>,
  ownership: Ownership,
  opened: string[],
): void {
  // On Linux these follow the variables that the launcher has set.
  if (process.platform !== 'linux') {
    app.setPath('home', home);
    app.setPath('appData', appData);
    for (const name of USER_FOLDERS) {
      mkdirSync(path.join(home, name), { recursive: true });
      app.setPath(name.toLowerCase(), path.join(home, name));
    }
  }
  const open = (target: unknown): string => {
    opened.push(text(target));
    return text(target);
  };
  wrap(shell, 'showItemInFolder', (_show, [file]) => void open(file));
  wrap(shell, 'openExternal', (_open, [url]) => Promise.resolve(void open(url)));
  wrap(shell, 'openPath', (_open, [file]) =>
    Promise.resolve(existsSync(open(file)) ? '' : 'Failed to open path'),
  );
  wrap(shell, 'trashItem', (_trash, [file]) => trash(path.resolve(text(file)), home, ownership));
  keepRegistrationsInMemory();
}

/** The throwaway home is deleted with its trash, so only a file that is itself expendable may go there. */
async function trash(file: string, home: string, ownership: Ownership): Promise<void> {
  await lstat(file);
  if (!ownership.isChosen(file) && (ownership.isPersonal(file) || !ownership.isIn(tmpdir(), file))) {
    throw new Error(
      `shell.trashItem was refused for ${file}: a contained app's trash is deleted when it closes. ` +
        'Use a file in a temporary folder, or stub shell.trashItem',
    );
  }
  const target = path.join(await mkdtemp(path.join(home, '.trash-')), path.basename(file));
  await rename(file, target).catch(async () => {
    await cp(file, target, { recursive: true });
    await rm(file, { recursive: true });
  });
}

/** The app reads back what it registered, and the system learns nothing. */
function keepRegistrationsInMemory(): void {
  const protocols = new Set<string>();
  wrap(app, 'setAsDefaultProtocolClient', (_set, [name]) => text(name) !== '' && !!protocols.add(text(name)));
  wrap(app, 'removeAsDefaultProtocolClient', (_remove, [name]) => protocols.delete(text(name)));
  wrap(app, 'isDefaultProtocolClient', (_is, [name]) => protocols.has(text(name)));

  let openAtLogin = false;
  wrap(app, 'setLoginItemSettings', (_set, [settings]) => {
    openAtLogin = Boolean((settings as Electron.Settings).openAtLogin);
  });
  wrap(app, 'getLoginItemSettings', (get, args) => ({ ...(get(...args) as object), openAtLogin }));

  const recent = new Set<string>();
  wrap(app, 'addRecentDocument', (_add, [file]) => void recent.add(text(file)));
  wrap(app, 'clearRecentDocuments', () => recent.clear());
  wrap(app, 'getRecentDocuments', () => [...recent].reverse());

  wrap(app, 'setUserTasks', () => true);
  wrap(app, 'setJumpList', () => 'ok');
  wrap(app, 'moveToApplicationsFolder', () => false);
}
