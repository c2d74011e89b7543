import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { invalidArgument, messageOf } from '../../../protocol/errors';
import { Picture } from './compare';

const SIGNATURE = '89504e470d0a1a0a';
/** The largest canvas of Chromium. A header that claims more is not believed. */
const MAX_PIXELS = 16_384 ** 2;

/** What keeps a picture from being decoded, if anything. */
function damageOf(picture: Picture): string | undefined {
  const { png } = picture;
  if (png.toString('latin1', 0, 23) === 'version https://git-lfs')
    return 'it is a Git LFS pointer, which git lfs pull replaces';
  if (png.toString('hex', 0, 8) !== SIGNATURE) return 'it is not a PNG';
  try {
    if (png.readUInt32BE(16) * png.readUInt32BE(20) > MAX_PIXELS) return 'it claims too many pixels';
    picture.decode();
    return undefined;
  } catch (error) {
    return `it is cut short or corrupt (${messageOf(error)})`;
  }
}

/** Undefined if there is none. A damaged one is refused, unless it is about to be replaced. */
export function readBaseline(path: string, replacing: boolean): Picture | undefined {
  let picture: Picture;
  try {
    picture = new Picture(readFileSync(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw invalidArgument(`the baseline ${path} cannot be read: ${messageOf(error)}`);
  }
  const damage = damageOf(picture);
  if (!damage) return picture;
  if (replacing) return undefined;
  throw invalidArgument(
    `the baseline ${path} is damaged: ${damage}. Restore it, or rewrite it with PENNING_UPDATE_SNAPSHOTS=1`,
  );
}

/** Writes by renaming, so that neither a parallel test nor an interrupted run finds half a file. */
export function writeBaseline(path: string, { png }: Picture): void {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, png);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw invalidArgument(`the baseline ${path} cannot be written: ${messageOf(error)}`);
  }
}
