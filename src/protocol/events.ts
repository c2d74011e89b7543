import type { IpcMessage, SeenDialog } from './shapes/desktop';
import type { LogEntry } from './shapes/pages';

/** The topics of the event stream, and what an event of each holds. */
export interface Topics {
  log: LogEntry;
  dialog: SeenDialog;
  ipc: IpcMessage;
}

/** The name of a topic. */
export type TopicName = keyof Topics;
