import { invalidArgument } from '../../protocol/errors';
import type { FileChooserEvent, HeldAnswer, ScriptDialogEvent } from '../../protocol/shapes/events';
import { newRealmId } from '../runtime/node-realm';
import { Topic } from './topic';

/** A chooser that is never answered sends no word of its end, so only the newest are held. */
const MAX_HELD = 100;

/** The dialogs and file choosers that a test's listener answers, in place of the queue. */
export class HeldDialogs {
  readonly scripts = new Topic<ScriptDialogEvent>();
  readonly choosers = new Topic<FileChooserEvent>();
  readonly #held = new Map<string, (answer: HeldAnswer) => Promise<unknown>>();

  /** Gives the id by which a listener answers. */
  hold(answer: (answer: HeldAnswer) => Promise<unknown>): string {
    const id = newRealmId();
    this.#held.set(id, answer);
    const [oldest = id] = this.#held.keys();
    if (this.#held.size > MAX_HELD) this.#held.delete(oldest);
    return id;
  }

  /** An answer that is refused leaves the dialog open for another. */
  async answer(id: string, answer: HeldAnswer): Promise<void> {
    const give = this.#held.get(id);
    if (!give)
      throw invalidArgument('this dialog is no longer open: it has been answered, or its page has gone');
    await give(answer);
    this.release(id);
  }

  release(id: string): void {
    this.#held.delete(id);
  }
}
