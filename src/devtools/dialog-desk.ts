import type { DialogAnswer, SeenDialog } from '../chain/desktop';
import { failureReply, type OutgoingFailure } from '../chain/messages';
import { Ring } from '../chain/ring';
import type { Peer } from '../chain/wire';

/** The key that marks each kind of answer. */
export type AnswerKey = 'filePaths' | 'filePath' | 'button' | 'accept';

const MAX_SEEN = 1000;
const MAX_SEEN_LENGTH = 2_000_000;
const { now } = Date;

/** The answers that wait for dialogs, and the dialogs that have been shown. Both outlast the client that asked. */
export class DialogDesk {
  /** Whether a dialog with no queued answer is cancelled, as in a launched app, or left to the user. */
  cancels = false;
  /** An answer that did not fit its dialog. Nobody was waiting for that, so the next reply carries it. */
  problem: OutgoingFailure | undefined;
  /** Each runs when the answers that wait have changed. */
  readonly watchers = new Set<() => void>();
  #answers: DialogAnswer[] = [];
  readonly #seen = new Ring<SeenDialog>(MAX_SEEN, MAX_SEEN_LENGTH);

  queue(answer: DialogAnswer): void {
    this.#answers.push(answer);
    this.#changed();
  }

  /** Whether an answer of this kind waits. */
  has(key: AnswerKey): boolean {
    return this.#answers.some((answer) => key in answer);
  }

  /** Records a dialog, and gives the oldest answer of its kind. A dialog that offers no choice has no `key`. */
  show<K extends AnswerKey>(
    dialog: Omit<SeenDialog, 'time'>,
    key?: K,
  ): Extract<DialogAnswer, Record<K, unknown>> | undefined {
    const index = key === undefined ? -1 : this.#answers.findIndex((answer) => key in answer);
    const [answer] = index < 0 ? [] : this.#answers.splice(index, 1);
    const size = (dialog.message?.length ?? 0) + (dialog.detail?.length ?? 0);
    this.#seen.add({ ...dialog, ...(answer && { answer }), time: now() }, size);
    if (answer) this.#changed();
    return answer as Extract<DialogAnswer, Record<K, unknown>> | undefined;
  }

  /** Wraps a client so that a pending dialog error replaces the reply to `call`. */
  reportingTo(client: Peer, call: number): Peer {
    const send = (text: string): void => {
      const { problem } = this;
      if (!problem || !text.startsWith('{"type":"reply"')) return client.send(text);
      this.problem = undefined;
      client.send(failureReply(call, problem));
    };
    return { id: client.id, send };
  }

  /** Oldest first. */
  seen(): SeenDialog[] {
    return this.#seen.list();
  }

  clear(): void {
    this.#answers = [];
    this.#seen.clear();
    this.problem = undefined;
    this.#changed();
  }

  #changed(): void {
    for (const watcher of this.watchers) watcher();
  }
}
