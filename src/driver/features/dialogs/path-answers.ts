/** Gives a file dialog its queued answer, unless no person could have given it. A path need not exist. */
import { statSync } from 'node:fs';
import type { SeenDialog } from '../../../protocol/shapes/desktop';
import type { DialogQueue } from '../../pages/dialog-queue';

type Shown = Omit<SeenDialog, 'time' | 'kind'>;

/** What a dialog lets a person choose. */
export interface Choices {
  files: boolean;
  folders: boolean;
  several: boolean;
}

/** Undefined for a path that does not exist. */
export function isFolder(path: string): boolean | undefined {
  try {
    return statSync(path).isDirectory();
  } catch {
    return undefined;
  }
}

/** Why a person could not choose `paths`, as the rest of a sentence about the dialog. */
export function misfit(paths: string[], takes: Choices): string | undefined {
  if (paths.length > 1 && !takes.several) return `takes one path, but the answer has ${paths.length}`;
  const wrong = paths.find((path) => {
    const folder = isFolder(path);
    return folder === undefined ? path === '' : !(folder ? takes.folders : takes.files);
  });
  if (wrong === undefined) return undefined;
  if (wrong === '') return 'was answered with an empty path';
  return takes.files ? `takes a file, but ${wrong} is a folder` : `takes a folder, but ${wrong} is a file`;
}

/** Whether a person could choose `paths`. If not, the queue records a wrong answer, with `hint` at its end. */
export function checkPaths(
  queue: DialogQueue,
  shown: Shown,
  paths: string[],
  takes: Choices,
  hint?: string,
): boolean {
  const found = misfit(paths, takes);
  if (found === undefined) return true;
  const name =
    shown.method === 'input' ? 'the file input' : shown.method === 'download' ? 'the download' : shown.method;
  queue.refuse(
    `${name}${shown.title ? ` "${shown.title}"` : ''} ${found}, so it was cancelled${hint ? `. ${hint}` : ''}`,
  );
  return false;
}

/** Records an open dialog, and gives the paths chosen: none if it is cancelled. */
export function choosePaths(queue: DialogQueue, shown: Shown, takes: Choices, hint?: string): string[] {
  const paths = queue.show({ kind: 'open', ...shown }, 'filePaths')?.filePaths ?? [];
  return checkPaths(queue, shown, paths, takes, hint) ? [...paths] : [];
}

/** Records a save dialog, and gives the path chosen: an empty one if it is cancelled. */
export function chooseSavePath(queue: DialogQueue, shown: Shown): string {
  const path = queue.show({ kind: 'save', ...shown }, 'filePath')?.filePath;
  return path && checkPaths(queue, shown, [path], { files: true, folders: false, several: false })
    ? path
    : '';
}
