import { PenningError } from '../../../protocol/errors';
import type { ChosenFiles } from '../../../protocol/shapes/actions';
import * as check from '../../calls/checks';
import { filesOf } from './action-options';

/** A file that is not on disk. */
export interface FileInMemory {
  name: string;
  mimeType: string;
  buffer: Uint8Array;
}

/** Files for an input: paths, or files in memory. */
export type InputFiles = string | readonly string[] | FileInMemory | readonly FileInMemory[];

const MAX_MEGABYTES = 50;

function inMemory(file: unknown): FileInMemory {
  if (typeof file !== 'object' || file === null)
    throw check.wrong('the files', 'all paths, or all { name, mimeType, buffer }', file);
  const { name, mimeType, buffer } = file as FileInMemory;
  if (!ArrayBuffer.isView(buffer)) throw check.wrong("a file's buffer", 'a Buffer', buffer);
  return {
    name: check.text("a file's name", name),
    mimeType: check.text("a file's mimeType", mimeType),
    buffer,
  };
}

/** Files for an input, checked, as the driver takes them. */
export function chosenFiles(given: unknown): ChosenFiles {
  const all = [given].flat();
  if (all.every((file) => typeof file !== 'object')) return filesOf(all);
  const files = all.map(inMemory);
  if (files.reduce((sum, { buffer }) => sum + buffer.byteLength, 0) > MAX_MEGABYTES * 2 ** 20)
    throw new PenningError(
      'limit_exceeded',
      `the buffers hold more than ${MAX_MEGABYTES} MB. Write them to files, and pass the paths`,
    );
  return files.map(({ buffer: bytes, ...file }) => ({
    ...file,
    base64: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64'),
  }));
}
