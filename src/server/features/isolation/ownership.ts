import { realpathSync } from 'node:fs';
import path from 'node:path';
import type { Folders } from '../../../protocol/launch/launch-settings';

/** A path with its links followed, as far as it exists. */
function real(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(real(parent), path.basename(file));
  }
}

function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Says whose a path is, wherever its links lead. */
export class Ownership {
  readonly #personal: string[];

  /** `appPath` is a function because the hook runs before the app has one. */
  constructor(
    private readonly folders: Folders,
    private readonly appPath: () => string,
  ) {
    this.#personal = folders.personal.flatMap((folder) => [folder, real(folder)]);
  }

  /** Whether it lies in a folder that the launcher made or the test chose. */
  isChosen(file: string): boolean {
    const { profile, chosen } = this.folders;
    const target = real(file);
    if (profile !== undefined && real(profile) === target) return true;
    return chosen.map(real).some((folder) => contains(folder, target) && this.#isSpecific(folder));
  }

  /** Whether an inherited variable names this very folder. */
  isInherited(file: string): boolean {
    const target = real(file);
    return this.folders.inherited.map(real).includes(target) && this.#isSpecific(target);
  }

  /** Whether it lies in the person's home or app-data folder, and the test has not chosen it. */
  isPersonal(file: string): boolean {
    const spellings = [path.resolve(file), real(file)];
    return (
      this.#personal.some((folder) => spellings.some((spelling) => contains(folder, spelling))) &&
      !this.isChosen(file)
    );
  }

  /** Whether it lies in `folder`. */
  isIn(folder: string, file: string): boolean {
    return contains(real(folder), real(file));
  }

  /** An argument such as `.` or `--open=/home/ann` does not hand over all that lies below it. */
  #isSpecific(folder: string): boolean {
    return folder !== real(this.appPath()) && !this.#personal.some((personal) => contains(folder, personal));
  }
}
