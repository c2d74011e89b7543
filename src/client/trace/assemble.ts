import type { DomSnapshot } from '../../protocol/shapes/dom';
import { dialogEntry, logEntry } from '../../protocol/text/timeline';
import type { Bridge } from '../calls/bridge';
import type { JournalStep } from '../calls/journal';
import { epochNow } from '../real-time';
import { maskCredentials } from './credentials';
import { TRACE_VERSION, type AppState, type Attempt, type TimelineEntry, type Trace } from './format';
import type { Recorder } from './recorder';
import { traceSteps } from './steps';

/** What a file is made from. */
export interface TraceSource {
  bridge: Bridge;
  /** Undefined for a report. */
  recorder: Recorder | undefined;
  /** What happened before this time is left out. */
  since: number;
}

type Mask = (text: string) => string;

const listOf = <T>(attempt: Attempt<T[]>): T[] => ('value' in attempt ? attempt.value : []);

function changeEach<T>(attempt: Attempt<T[]>, change: (item: T) => T): Attempt<T[]> {
  return 'value' in attempt ? { value: attempt.value.map(change) } : attempt;
}

/** The recorded steps, or the journal's newest, with the snapshots that are still there. */
function stepsOf({ bridge: { journal }, recorder, since }: TraceSource, mask: Mask): JournalStep[] {
  const steps = journal.steps(recorder?.entries.list());
  // A fixture's test may fail after its recording has ended, as when its app is closed.
  const last = steps.at(-1)?.number ?? 0;
  const later = since === 0 ? journal.steps().filter(({ number, error }) => error && number > last) : [];
  steps.push(...later.map((step) => ({ ...step, before: undefined, after: undefined })));
  const kept = (snapshot: DomSnapshot | undefined): DomSnapshot | undefined =>
    snapshot && recorder?.dom?.has(snapshot) ? { ...snapshot, url: mask(snapshot.url) } : undefined;
  let latest: DomSnapshot | undefined;
  return steps
    .filter(({ time }) => time >= since)
    .map((step, index) => {
      // A failure that made no call, or got no answer, shows the page as it was last seen.
      const before = step.before ?? (step.error && latest && { ...latest, marks: undefined });
      latest = step.after ?? latest;
      // The journal also counts calls from before the recording, such as a fixture's own.
      const number = recorder ? index + 1 : step.number;
      return { ...step, number, before: kept(before), after: kept(step.after) };
    });
}

/** Without a stream of events, as in a report or over HTTP, the app's own records are all that there is. */
function eventsOf({ logs, dialogs }: AppState, recorder: Recorder | undefined): TimelineEntry[] {
  const heard = recorder?.timeline.list() ?? [];
  return heard.length > 0 ? heard : [...listOf(logs).map(logEntry), ...listOf(dialogs).map(dialogEntry)];
}

/** Joins the app's last state with what was recorded, and masks it. */
export function assemble(state: AppState, source: TraceSource): Trace {
  const { bridge, recorder, since } = source;
  const { secrets } = bridge.journal;
  const mask: Mask = (text) => maskCredentials(secrets.mask(text));
  // In a style sheet, `[data-cookie=x]` is no credential.
  const maskDom: Mask = (text) => (/^[\w-]+:\/\/\S*$/.test(text) ? mask(text) : secrets.mask(text));
  const isRecent = ({ time }: { time: number }): boolean => time >= Math.floor(since);
  const { pages, logs, dialogs } = secrets.mask(state);
  return {
    version: TRACE_VERSION,
    time: epochNow(),
    pages: changeEach(pages, (page) => ({ ...page, url: mask(page.url) })),
    logs: changeEach(logs, (log) => ({ ...log, text: mask(log.text), url: log.url && mask(log.url) })),
    dialogs,
    steps: traceSteps(stepsOf(source, mask), mask),
    dom: recorder?.dom?.log(maskDom) ?? { changes: [], resources: {} },
    film: recorder?.film?.frames.filter(isRecent) ?? [],
    timeline: eventsOf(state, recorder)
      .filter(isRecent)
      .sort((a, b) => a.time - b.time)
      .map((entry) => ({ ...entry, text: mask(entry.text), detail: entry.detail && mask(entry.detail) })),
    stderr: mask(bridge.stderr()),
    notes: recorder?.notes() ?? [],
  };
}
