import { PIECE_LENGTH } from '../../../protocol/codec/pieces';

/** The outbox whose texts wait for the end of this tick. */
let waiting: { flush(): void } | undefined;

/** Gathers the texts of one tick for one world, and sends them in as few batches as the size limit allows. */
export class Outbox<Call> {
  readonly #entries: [text: string, call?: Call][] = [];

  constructor(
    private readonly canSend: () => boolean,
    private readonly send: (texts: string[], calls: Call[]) => void,
  ) {}

  /** `call` counts as sent with the last of its texts. */
  post(texts: string[], call?: Call): void {
    if (this.#entries.length === 0) {
      // What waits for another world goes first, so that calls keep their order.
      waiting?.flush();
      waiting = { flush: () => this.flush() };
      void Promise.resolve().then(waiting.flush);
    }
    texts.forEach((text, index) => this.#entries.push([text, index + 1 === texts.length ? call : undefined]));
  }

  flush(): void {
    while (this.#entries.length > 0 && this.canSend()) {
      let size = 0;
      const last = this.#entries.findIndex(([text]) => (size += text.length) >= PIECE_LENGTH);
      const batch = this.#entries.splice(0, last + 1 || Infinity);
      this.send(
        batch.map(([text]) => text),
        batch.flatMap(([, call]) => call ?? []),
      );
    }
  }
}
