/** The entry of dist/report.js, which is loaded when the first report is due. */
import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, PenningError } from '../../protocol/errors';
import type { Journal } from '../calls/journal';
import { gather, type ReportedApp } from './gather';
import { renderReport } from './render';

/** A reader finds the old report or the new one, never part of one. */
function replaceReport(folder: string, text: string): string {
  const [path, draft] = [join(folder, 'index.html'), join(folder, `.${randomUUID()}.tmp`)];
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  return path;
}

/** Writes `index.html` in an absolute `folder`, and gives its path. */
export async function writeReport(
  folder: string,
  app: ReportedApp,
  journal: Journal,
  stderr: () => string,
): Promise<string> {
  const state = await gather(app);
  // Nothing waits from here on, so every call that has failed so far is in the file.
  const text = renderReport(...journal.secrets.mask([state, journal.steps(), stderr()] as const));
  try {
    return replaceReport(folder, text);
  } catch (cause) {
    const message = `the report could not be written in ${folder} (${messageOf(cause)}). Give a folder that can be written to`;
    throw new PenningError('invalid_argument', message, { cause });
  }
}
