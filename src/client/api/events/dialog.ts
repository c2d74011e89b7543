import { dialogCommands } from '../../../protocol/commands/driver';
import type { HeldAnswer, ScriptDialogEvent } from '../../../protocol/shapes/events';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type Method } from '../../calls/send';

/** An open `alert`, `confirm` or `prompt`. Its page is blocked until it is accepted or dismissed. */
export class Dialog<P> {
  readonly #event: ScriptDialogEvent;
  readonly #bridge: Bridge;
  readonly #page: P;

  /** @internal */
  constructor(event: ScriptDialogEvent, bridge: Bridge, page: P) {
    this.#event = event;
    this.#bridge = bridge;
    this.#page = page;
    bridge.events.openDialogs.add(this.abandon);
  }

  /** `alert`, `confirm` or `prompt`. */
  type(): string {
    return this.#event.type;
  }

  /** The text that it shows. */
  message(): string {
    return this.#event.message;
  }

  /** What a prompt's field starts with; otherwise empty. */
  defaultValue(): string {
    return this.#event.defaultValue;
  }

  /** The page that opened it. */
  page(): P {
    return this.#page;
  }

  /** Presses OK, after entering `promptText` in a prompt. */
  accept(promptText?: string): Promise<void> {
    return this.#answer(this.#bridge, this.accept, { accept: true, promptText });
  }

  /** Presses Cancel. */
  dismiss(): Promise<void> {
    return this.#answer(this.#bridge, this.dismiss, { accept: false });
  }

  /** @internal Dismisses it, unless it has been answered. */
  readonly abandon = (): void => {
    if (!this.#bridge.events.openDialogs.has(this.abandon)) return;
    // It fails only if the dialog has gone.
    this.#answer(this.#bridge.aside(), this.dismiss, { accept: false }).catch(() => undefined);
  };

  #answer(bridge: Bridge, from: Method, answer: HeldAnswer): Promise<void> {
    const args = (): [string, HeldAnswer] => {
      check.optional(answer.promptText, (value) => check.text('promptText', value));
      this.#bridge.events.openDialogs.delete(this.abandon);
      return [this.#event.id, answer];
    };
    return send({ bridge, label: 'dialog' }, dialogCommands.answerHeld, { from, args });
  }
}
