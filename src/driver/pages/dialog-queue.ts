import type { Call, Peer, Return } from '../../protocol/messages';
import { joinWrongAnswers, type DialogAnswer, type SeenDialog } from '../../protocol/shapes/desktop';
import { failureReply } from '../../protocol/wire/envelopes';
import { HeldDialogs } from './held-dialogs';
import { Topic } from './topic';

/** The key that marks each kind of answer. */
export type AnswerKey = 'filePaths' | 'filePath' | 'button' | 'accept';

const MAX_SEEN = 1000;
const MAX_SEEN_LENGTH = 2_000_000;
const MAX_WRONG_ANSWERS = 50;
const { now } = Date;

/** Whether a failure of this call reaches the test. A client ignores those of a release and of its own calls, except `quit`. */
function reachesTest(message: Call | Return): boolean {
  if (message.type !== 'call') return false;
  const step = message.chains.at(-1)?.steps.at(-1);
  if (step?.op === 'command' && step.key === 'quit') return true;
  return step?.op !== 'release' && !message.aside;
}

/** The answers that wait for dialogs, and the dialogs that have been shown. Both outlast the client that asked. */
export class DialogQueue {
  /** Whether a dialog with no queued answer is cancelled, as in a launched app, or left to the user. */
  cancels = false;
  /** Gets the wrong answers that no reply has carried yet, whenever they change. */
  onWrongAnswers: ((messages: string[]) => void) | undefined;
  /** Each runs when the answers that wait have changed. */
  readonly watchers = new Set<() => void>();
  /** Whether Electron's own dialogs are answered too, and not only those of pages. */
  answersNative = false;
  /** Why they cannot be, in a main process whose `dialog` is read-only. */
  nativeRefusal: Error | undefined;
  readonly seen = new Topic<SeenDialog>(MAX_SEEN, MAX_SEEN_LENGTH);
  readonly held = new HeldDialogs();
  #answers: DialogAnswer[] = [];
  readonly #wrongAnswers: string[] = [];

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
    this.seen.publish({ ...dialog, ...(answer && { answer }), time: now() }, size);
    if (answer) this.#changed();
    return answer as Extract<DialogAnswer, Record<K, unknown>> | undefined;
  }

  /** Notes an answer that did not fit its dialog. No call was waiting for that, so the next reply carries it. */
  refuse(message: string): void {
    if (this.#wrongAnswers.length === MAX_WRONG_ANSWERS) return;
    this.#wrongAnswers.push(message);
    this.onWrongAnswers?.(this.#wrongAnswers);
  }

  /** Wraps a client so that pending wrong answers replace the reply to `message`. */
  reportingTo(client: Peer, message: Call | Return): Peer {
    const send = (text: string, attachments?: Uint8Array[]): void => {
      if (this.#wrongAnswers.length === 0 || !text.startsWith('{"type":"reply"') || !reachesTest(message))
        return attachments ? client.sendAttached?.(text, attachments) : client.send(text);
      const all = joinWrongAnswers(this.#wrongAnswers.splice(0));
      this.onWrongAnswers?.([]);
      client.send(failureReply(message.id, { code: 'invalid_argument', message: all }));
    };
    return { id: client.id, send, sendAttached: client.sendAttached && send, backlog: client.backlog };
  }

  /** Wrong answers stay until they have been reported. */
  clear(): void {
    this.#answers = [];
    this.#changed();
  }

  #changed(): void {
    for (const watcher of this.watchers) watcher();
  }
}
