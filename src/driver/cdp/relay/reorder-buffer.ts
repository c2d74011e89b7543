/** The driver's end of a page's `Relay`: hands on each numbered text once, whole and in order. */
export class ReorderBuffer {
  /** The number of the last piece taken. */
  confirmed = 0;
  readonly #early = new Map<number, string>();
  #begun = '';

  constructor(private readonly take: (text: string) => void) {}

  read(numbered: string): void {
    const number = parseInt(numbered.slice(0, 16), 10);
    if (number > this.confirmed) this.#early.set(number, numbered);
    for (let piece; (piece = this.#early.get(this.confirmed + 1)) !== undefined;) {
      this.#early.delete(++this.confirmed);
      const mark = `${this.confirmed}`.length;
      const text = this.#begun + piece.slice(mark + 1);
      const continues = piece[mark] === '+';
      this.#begun = continues ? text : '';
      if (!continues) this.take(text);
    }
  }
}
