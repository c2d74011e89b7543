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
  const isPersonal = (folder: unknown): folder is string =>
    typeof folder === 'string' &&
    path.isAbsolute(folder) &&
    ownership.isPersonal(folder) &&
    !ownership.isInherited(folder);

  wrap(app, 'setPath', (setPath, [name, folder]) =>
    setPath(name, PROFILE_PATHS.some((each) => each === name) && isPersonal(folder) ? profile : folder),
  );
  wrap(session, 'fromPath', (fromPath, [folder, ...rest]) => {
    if (!isPersonal(folder)) return fromPath(folder, ...rest);
    const name = createHash('sha256').update(path.resolve(folder)).digest('hex').slice(0, 16);
    const redirected = path.join(profile, 'Paths', name);
    mkdirSync(redirected, { recursive: true });
    return fromPath(redirected, ...rest);
  });
  // The app's `try_server` line may come after its own `setPath`. Once Electron is ready, the profile is open.
  if (app.isReady()) return;
  for (const name of PROFILE_PATHS) if (isPersonal(app.getPath(name))) app.setPath(name, profile);
}
