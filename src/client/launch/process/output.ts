import type { Readable } from 'node:stream';

const TAIL_CHARACTERS = 4000;
const TAIL_LINES = 20;

/** Reads one output stream of a child, keeps its end, and never lets the secret through. */
export class Output {
  #tail = '';
  /** Text that may be the start of the secret, held until the next chunk tells. */
  #held = '';

  constructor(
    stream: Readable | null,
    private readonly secret = '',
    private readonly echo?: NodeJS.WritableStream,
  ) {
    stream?.setEncoding('utf8');
    stream?.on('data', (chunk: string) => this.#take(chunk));
    stream?.on('close', () => this.#pass(this.#held, ''));
  }

  /** The last lines so far. */
  tail(): string {
    return (this.#tail + this.#held).trimEnd().split(/\r?\n/).slice(-TAIL_LINES).join('\n');
  }

  #take(chunk: string): void {
    if (this.secret === '') return this.#pass(chunk, '');
    const text = (this.#held + chunk).replaceAll(this.secret, '***');
    let length = Math.min(this.secret.length - 1, text.length);
    while (length > 0 && !text.endsWith(this.secret.slice(0, length))) length -= 1;
    this.#pass(text.slice(0, text.length - length), text.slice(text.length - length));
  }

  #pass(text: string, held: string): void {
    this.#held = held;
    this.#tail = (this.#tail + text).slice(-TAIL_CHARACTERS);
    if (text !== '') this.echo?.write(text);
  }
}
