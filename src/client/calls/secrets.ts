/** What stands in for a password in errors, steps and reports. */
export const MASK = '•••';

/** A shorter text occurs by chance in so much else that masking it there would garble every message. */
export const MIN_LENGTH = 4;
/** Messages shorten a text to this many characters. */
const PREVIEW_LENGTH = 120;

/** The forms that a text takes in messages, in JSON and in addresses. */
function spellings(text: string): string[] {
  const start = text.slice(0, PREVIEW_LENGTH);
  const query = new URLSearchParams({ _: text }).toString().slice(2);
  const escaped = [start.replace(/['\\]/g, '\\$&'), JSON.stringify(text).slice(1, -1)];
  return [text, start, ...escaped, query, encodeURIComponent(new TextDecoder().decode(Buffer.from(text)))];
}

/** The texts that a test has typed into password fields. The app may repeat them in its logs, addresses and errors. */
export class Secrets {
  /** Longest first, so that no part of one is left when it contains another. */
  #texts: string[] = [];

  /** A line break is typed as Enter, so a field gets a single line of the text. */
  add(text: string): void {
    const added = [text, ...text.split(/[\r\n]/)]
      .filter(({ length }) => length >= MIN_LENGTH)
      .flatMap(spellings);
    this.#texts = [...new Set([...this.#texts, ...added])].sort((a, b) => b.length - a.length);
  }

  /** A copy of a string, or of arrays and plain objects that hold strings, with every secret masked. */
  mask<T>(value: T): T {
    if (this.#texts.length === 0) return value;
    // Four letters occur by chance in an image's base64.
    if (typeof value === 'string' && value.startsWith('data:image/') && value.includes(';base64,'))
      return value;
    if (typeof value === 'string')
      return this.#texts.reduce<string>((text, each) => text.replaceAll(each, MASK), value) as T;
    if (Array.isArray(value)) return value.map((item: unknown) => this.mask(item)) as T;
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.mask(item)])) as T;
  }

  /** Masks an error's message in place. The frames of its stack stay as they are. */
  maskError(error: Error): void {
    const { message, stack } = error;
    error.message = this.mask(message);
    if (error.message !== message) error.stack = stack?.replace(message, () => error.message);
  }
}
