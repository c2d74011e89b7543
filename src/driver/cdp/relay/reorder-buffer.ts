import { fromBase64 } from '../../../protocol/codec/bytes';

/** The driver's end of a page's `Relay`: hands on each numbered text once, whole and in order, with its attachments. */
export class ReorderBuffer {
  /** The number of the last piece taken. */
  confirmed = 0;
  readonly #early = new Map<number, string | Uint8Array>();
  #begun = '';
  readonly #attachments: Uint8Array[] = [];

  constructor(private readonly take: (text: string, attachments: Uint8Array[]) => void) {}

  read(numbered: string): void {
    const number = parseInt(numbered.slice(0, 16), 10);
    const mark = `${number}`.length;
    this.add(number, numbered[mark] === '=' ? fromBase64(numbered.slice(mark + 1)) : numbered);
  }

  /** Takes an attachment, or a text that begins with this number. */
  add(number: number, arrived: string | Uint8Array): void {
    if (number > this.confirmed) this.#early.set(number, arrived);
    for (let piece; (piece = this.#early.get(this.confirmed + 1)) !== undefined;) {
      this.#early.delete(++this.confirmed);
      if (typeof piece !== 'string') {
        this.#attachments.push(piece);
        continue;
      }
      const mark = `${this.confirmed}`.length;
      const text = this.#begun + piece.slice(mark + 1);
      const continues = piece[mark] === '+';
      this.#begun = continues ? text : '';
      if (!continues) this.take(text, this.#attachments.splice(0));
    }
  }
}
