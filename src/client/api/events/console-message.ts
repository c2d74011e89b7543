import type { ConsoleEvent, SourceLocation } from '../../../protocol/shapes/events';

/** One call of a `console` method. `P` is the page that made it, or null for the main process. */
export class ConsoleMessage<P> {
  readonly #event: ConsoleEvent;
  readonly #page: P;

  /** @internal */
  constructor(event: ConsoleEvent, page: P) {
    this.#event = event;
    this.#page = page;
  }

  /** The method, such as `log` or `error`. `console.warn` gives `warning`. */
  type(): string {
    return this.#event.type;
  }

  /** The arguments, as one text. */
  text(): string {
    return this.#event.text;
  }

  /** Where a page's script logged it. For any other message the address is empty. */
  location(): SourceLocation {
    return this.#event.location ?? { url: '', lineNumber: 0, columnNumber: 0 };
  }

  /** Milliseconds since 1970. */
  timestamp(): number {
    return this.#event.time;
  }

  /** The page that logged it. */
  page(): P {
    return this.#page;
  }

  /** The same as `text()`. */
  toString(): string {
    return this.text();
  }
}
