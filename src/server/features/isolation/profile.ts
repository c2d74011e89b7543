import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { app, session } from 'electron';
import { wrap } from '../../electron/wrap';
import type { Ownership } from './ownership';

const PROFILE_PATHS = ['userData', 'sessionData'] as const;

/** Gives the app the launch's `profile` wherever it asks for one in the person's own folders. */
export function redirectProfile(profile: string, ownership: Ownership): void {
  // Electron refuses anything but an absolute path, and must go on doing so.
  const isPersons = (folder: unknown): folder is string =>
    typeof folder === 'string' &&
    path.isAbsolute(folder) &&
    ownership.isPersonal(folder) &&
    !ownership.isInherited(folder);

  wrap(app, 'setPath', (setPath, [name, folder]) =>
    setPath(name, PROFILE_PATHS.some((each) => each === name) && isPersons(folder) ? profile : folder),
  );
  wrap(session, 'fromPath', (fromPath, [folder, ...rest]) => {
    if (!isPersons(folder)) return fromPath(folder, ...rest);
    const name = createHash('sha256').update(path.resolve(folder)).digest('hex').slice(0, 16);
    const standIn = path.join(profile, 'Paths', name);
    mkdirSync(standIn, { recursive: true });
    return fromPath(standIn, ...rest);
  });
  // The app's `try_server` line may come after its own `setPath`. Once Electron is ready, the profile is open.
  if (app.isReady()) return;
  for (const name of PROFILE_PATHS) if (isPersons(app.getPath(name))) app.setPath(name, profile);
}
