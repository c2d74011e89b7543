/** The entry of dist/report.js, which is loaded when the first trace starts or the first report is due. */
import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, PenningError } from '../../protocol/errors';
import type { Bridge } from '../calls/bridge';
import { assemble, type TraceSource } from './assemble';
import { gather, type ReportedApp } from './gather';
import { beginPart, joinParts } from './parts';
import { MAX_BYTES } from './recorder';
import { renderTrace } from './view/render';

export { beginPart, startParts } from './parts';
export { Recorder } from './recorder';

/** A reader finds the old file or the new one, never part of one. */
function replaceFile(path: string, text: string): void {
  const draft = join(dirname(path), `.${randomUUID()}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes a trace, or a report if `source` has no recorder, at an absolute `path`. */
export async function writeTrace(path: string, app: ReportedApp, source: TraceSource): Promise<void> {
  // A trace may be written for every test, and a JPEG is quicker to make.
  const [state] = await Promise.all([
    gather(app, source.recorder ? 'jpeg' : 'png'),
    source.recorder?.flush(),
  ]);
  // Nothing waits from here on, so every call that has failed so far is in the file.
  let text: string;
  do text = renderTrace(assemble(state, source));
  while (source.recorder?.free(Buffer.byteLength(text) - MAX_BYTES));
  write(path, text);
}

/** Writes the trace whose parts are in `folder` at an absolute `path`. It ends with the state of `app`, if that still runs. */
export async function writeParts(
  path: string,
  folder: string,
  app?: { bridge: Bridge; asked: ReportedApp },
): Promise<void> {
  if (!app) return write(path, renderTrace(joinParts(folder)));
  const { bridge, asked } = app;
  const endPart = await beginPart(folder, bridge, undefined);
  const state = await gather(asked, 'jpeg');
  await endPart();
  const { pages, logs, dialogs } = assemble(state, { bridge, recorder: undefined, since: 0 });
  write(path, renderTrace(joinParts(folder, { pages, logs, dialogs })));
}

function write(path: string, text: string): void {
  try {
    replaceFile(path, text);
  } catch (cause) {
    const message = `the report could not be written in ${dirname(path)} (${messageOf(cause)}). Give a folder that can be written to`;
    throw new PenningError('invalid_argument', message, { cause });
  }
}
