import type { LogEntry } from '../../protocol/shapes/pages';
import { Topic } from './topic';

const MAX_ENTRIES = 10_000;
const MAX_ENTRY_LENGTH = 20_000;
const MAX_TOTAL_LENGTH = 4_000_000;

/** The app's newest console lines and uncaught errors. */
export class Logs extends Topic<LogEntry> {
  constructor() {
    super(MAX_ENTRIES, MAX_TOTAL_LENGTH);
  }

  add(entry: LogEntry): void {
    if (entry.text.length > MAX_ENTRY_LENGTH) {
      // Copied, because a slice would keep the whole text alive.
      const start = Buffer.from(entry.text.slice(0, MAX_ENTRY_LENGTH)).toString();
      entry.text = `${start}… (${entry.text.length} characters in all)`;
    }
    this.publish(entry, entry.text.length + (entry.url?.length ?? 0));
  }
}
