import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of this checkout. */
export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Where downloads outlive a checkout. Deleting the folder is always safe. */
export function cacheFolder() {
  return path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'penning-dev');
}

/**
 * The cache's folder `name`. If it is missing, `assemble` gets a scratch folder and returns the one in it to keep.
 * That is renamed into place, so two runs at once never see half of one.
 */
export function cached(name, assemble) {
  const home = path.join(cacheFolder(), name);
  if (fs.existsSync(home)) return home;

  fs.mkdirSync(cacheFolder(), { recursive: true });
  const scratch = fs.mkdtempSync(`${home}.partial-`);
  try {
    fs.renameSync(assemble(scratch), home);
  } catch (error) {
    const anotherRunFinished = fs.existsSync(home);
    if (!anotherRunFinished) throw error;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  return home;
}
