import { encodeBytes } from '../../protocol/codec/bytes';
import { piecesOf } from '../../protocol/codec/pieces';

/** The protocol is slow with long texts, so the driver fetches one itself, by the quickest way that it has. */
const NOTICE_FROM = 50_000;
/** A piece this short is copied within memory that the processes reuse, and they work on several at once. */
const PIECE_LENGTH = 120_000;

/**
 * The page's end of a channel that may lose or repeat messages. Electron reconnects its debugger whenever
 * a frame changes process: what is on its way out is dropped, and what is on its way in comes again.
 */
export class Relay {
  /** Texts and attachments that the driver has not confirmed, oldest first. */
  readonly #unconfirmed: (string | Uint8Array)[] = [];
  #lastOut = 0;
  #lastIn = 0;

  constructor(private readonly emit: (text: string) => void) {}

  /**
   * Sends a text, after its number and a space. A long one goes in pieces, all but the last with a `+` for the space.
   * Its attachments go before it, each as a notice.
   */
  send(text: string, attachments: Uint8Array[] = []): void {
    const { emit } = this;
    for (const attachment of attachments) {
      this.#unconfirmed.push(attachment);
      emit(`${++this.#lastOut}?`);
    }
    piecesOf(text, PIECE_LENGTH).forEach((piece, index, { length }) =>
      emit(this.#number(piece, index + 1 < length ? '+' : ' ')),
    );
  }

  /** Runs `deliver` unless batch `number` has come before, and gives its numbered answer, if any. */
  receive(number: number, confirmed: number, deliver: () => string): string {
    this.#unconfirmed.splice(0, this.#unconfirmed.length - (this.#lastOut - confirmed));
    if (number <= this.#lastIn) return '';
    this.#lastIn = number;
    const answer = deliver();
    if (answer.length <= PIECE_LENGTH) return answer && this.#number(answer, ' ');
    this.send(answer);
    return '';
  }

  /**
   * That of which the driver got only a notice: its number and a `?`. Unless the driver's way is `binary`,
   * an attachment is a text too: its number, a `=` and base64.
   */
  announced(number: number, binary: boolean): string | Uint8Array {
    const held = this.#unconfirmed.at(number - this.#lastOut - 1) ?? '';
    return typeof held === 'string' || binary ? held : `${number}=${encodeBytes(held)}`;
  }

  /** Sends again all that may have been lost. */
  repeat(): void {
    const { emit } = this;
    const first = this.#lastOut - this.#unconfirmed.length + 1;
    this.#unconfirmed.forEach((held, index) => emit(typeof held === 'string' ? held : `${first + index}?`));
  }

  #number(text: string, mark: ' ' | '+'): string {
    const numbered = `${++this.#lastOut}${mark}${text}`;
    this.#unconfirmed.push(numbered);
    return numbered.length > NOTICE_FROM ? `${this.#lastOut}?` : numbered;
  }
}
