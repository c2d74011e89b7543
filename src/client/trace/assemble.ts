import { dialogEntry, logEntry } from '../../protocol/text/timeline';
import type { Bridge } from '../calls/bridge';
import { epochNow } from '../real-time';
import { maskCredentials } from './credentials';
import { TRACE_VERSION, type AppState, type Attempt, type Trace } from './format';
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

const listOf = <T>(attempt: Attempt<T[]>): T[] => ('value' in attempt ? attempt.value : []);

function changeEach<T>(attempt: Attempt<T[]>, change: (item: T) => T): Attempt<T[]> {
  return 'value' in attempt ? { value: attempt.value.map(change) } : attempt;
}

/** Joins the app's last state with what was recorded, and masks it. */
export function assemble(state: AppState, { bridge, recorder, since }: TraceSource): Trace {
  const { journal } = bridge;
  const mask = (text: string): string => maskCredentials(journal.secrets.mask(text));
  const {
    entries,
    timeline = [],
    ...recorded
  } = recorder?.recorded() ?? { snapshots: [], film: [], notes: [] };
  // Without a stream of events, as over HTTP, the app's own records are all that there is.
  const events =
    timeline.length > 0
      ? timeline
      : [...listOf(state.logs).map(logEntry), ...listOf(state.dialogs).map(dialogEntry)];
  const isRecent = ({ time }: { time: number }): boolean => time >= since;
  const steps = journal.steps(entries);
  // A test may fail after its recording has ended, as when its app is closed.
  const last = steps.at(-1)?.number ?? 0;
  if (since === 0) steps.push(...journal.steps().filter(({ number, error }) => error && number > last));
  const { pages, logs, dialogs } = journal.secrets.mask(state);
  return {
    version: TRACE_VERSION,
    time: epochNow(),
    ...recorded,
    pages: changeEach(pages, (page) => ({ ...page, url: mask(page.url) })),
    logs: changeEach(logs, (log) => ({ ...log, text: mask(log.text), url: log.url && mask(log.url) })),
    dialogs,
    steps: traceSteps(steps.filter(isRecent), mask),
    timeline: events
      .filter(({ time }) => time >= Math.floor(since))
      .sort((a, b) => a.time - b.time)
      .map((entry) => ({ ...entry, text: mask(entry.text), detail: entry.detail && mask(entry.detail) })),
    stderr: mask(bridge.stderr()),
  };
}
