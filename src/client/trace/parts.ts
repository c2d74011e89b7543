/** A trace whose steps run in separate processes, as the `penning` command's do. Each leaves its part in one folder. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PenningError } from '../../protocol/errors';
import type { DomSnapshot } from '../../protocol/shapes/dom';
import type { Bridge } from '../calls/bridge';
import { epochNow } from '../real-time';
import { assemble } from './assemble';
import { TRACE_VERSION, type AppState, type Trace } from './format';
import { MAX_BYTES, Recorder, TRIMMED_NOTE } from './recorder';

/** The file name of a part starts with the time at which the part began. */
const PART_NAME = /^\d+-\d+\.json$/;
/** The rest of a file's room is for its steps, its timeline and its last screenshots. */
const PICTURE_BYTES = MAX_BYTES * 0.8;

function withoutApp(missing: string): AppState {
  const none = { missing, unsupported: false };
  return { pages: none, logs: none, dialogs: none };
}

function emptyTrace(): Trace {
  const nothing = {
    steps: [],
    dom: { changes: [], resources: {} },
    film: [],
    timeline: [],
    stderr: '',
    notes: [],
  };
  return { version: TRACE_VERSION, time: epochNow(), ...withoutApp('the app had ended'), ...nothing };
}

/** Oldest first. */
function partNames(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => PART_NAME.test(name))
    .sort();
}

function addPart(folder: string, time: number, part: Trace): void {
  writeFileSync(join(folder, `${Math.floor(time)}-${process.pid}.json`), JSON.stringify(part), {
    mode: 0o600,
  });
}

/** Undefined for the part of a process that was killed while it wrote. */
function readPart(file: string): Trace | undefined {
  let part: Trace;
  try {
    part = JSON.parse(readFileSync(file, 'utf8')) as Trace;
  } catch {
    return undefined;
  }
  const version: unknown = part?.version;
  if (version === TRACE_VERSION) return part;
  const message = `${file} has version ${String(version)}, and this Penning reads version ${TRACE_VERSION}. Use the Penning that wrote it, or delete its folder`;
  throw new PenningError('unsupported', message);
}

/** Makes the folder, with an empty part that marks the start. */
export function startParts(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  addPart(folder, epochNow(), emptyTrace());
}

/**
 * Records one step in the page with this id, or the current one. Gives the way to end it and to save it in `folder`.
 * Without a `text` the part has only what the app did.
 */
export async function beginPart(
  folder: string,
  bridge: Bridge,
  page: string | undefined,
): Promise<(text?: string, error?: { code: string; message: string }) => Promise<void>> {
  // The app's own records fill the time since the last part. What both have is dropped when they are joined.
  const since = parseInt(partNames(folder).at(-1) ?? '1');
  const recorder = new Recorder(bridge, { snapshots: true, screenshots: true });
  // The calls that make up the step are no steps themselves.
  bridge.journal.trace(undefined);
  await recorder.start();
  const endStep = recorder.dom?.step(page);
  const time = epochNow();
  return async (text, error) => {
    const step = {
      number: 1,
      call: text ?? '',
      site: { stack: '' },
      time,
      duration: epochNow() - time,
      error: undefined,
    };
    if (text !== undefined) recorder.add(step);
    void endStep?.().then((snapshots) => Object.assign(step, snapshots));
    await recorder.stop();
    const part = assemble(withoutApp('it was not asked'), { bridge, recorder, since });
    const message = bridge.journal.secrets.mask(error?.message ?? '');
    for (const each of part.steps) each.error = error && { code: error.code, message, frames: [] };
    try {
      addPart(folder, time, part);
    } catch (problem) {
      // The trace was stopped while the step ran.
      if ((problem as NodeJS.ErrnoException).code !== 'ENOENT') throw problem;
    }
  };
}

/** The parts, oldest first. Only the newest keep their snapshots and screenshots if there is no room for all. */
function readParts(folder: string, whole: Trace): Trace[] {
  let room = PICTURE_BYTES;
  const parts = partNames(folder)
    .reverse()
    .flatMap((name) => {
      const part = readPart(join(folder, name));
      if (!part) return (whole.notes.push('A step is missing, because its command was killed.'), []);
      const { dom, film, steps } = part;
      const files = Object.entries(dom.resources).filter(([url]) => !(url in whole.dom.resources));
      if (room > 0) room -= Buffer.byteLength(JSON.stringify([dom.changes, files, film]));
      if (room > 0) Object.assign(whole.dom.resources, Object.fromEntries(files));
      else for (const step of steps) step.before = step.after = undefined;
      return {
        ...part,
        film: room > 0 ? film : [],
        dom: { changes: room > 0 ? dom.changes : [], resources: {} },
      };
    });
  if (room <= 0) whole.notes.push(TRIMMED_NOTE);
  return parts.reverse();
}

/** One trace of all the parts in `folder`. `last` is the app's state now, if it still runs. */
export function joinParts(folder: string, last: Partial<AppState> = {}): Trace {
  const whole = { ...emptyTrace(), ...last };
  const heard = new Set<string>();
  for (const { steps, dom, film, timeline, notes } of readParts(folder, whole)) {
    const offset = whole.dom.changes.at(-1)?.position ?? 0;
    const moved = <T extends Pick<DomSnapshot, 'position'>>(each: T): T => ({
      ...each,
      position: each.position + offset,
    });
    for (const { before, after, ...step } of steps) {
      const number = whole.steps.length + 1;
      whole.steps.push({ ...step, number, before: before && moved(before), after: after && moved(after) });
    }
    whole.dom.changes.push(...dom.changes.map(moved));
    whole.film.push(...film);
    whole.timeline.push(...timeline.filter((entry) => !heard.has(JSON.stringify(entry))));
    for (const entry of timeline) heard.add(JSON.stringify(entry));
    whole.notes.push(...notes);
  }
  whole.timeline.sort((a, b) => a.time - b.time);
  return { ...whole, notes: [...new Set(whole.notes)] };
}
