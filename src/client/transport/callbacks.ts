import { decode } from '../../protocol/codec/decode';
import { encode, encodeThrown } from '../../protocol/codec/encode';
import { checkSize } from '../../protocol/limits';
import type { ServerMessage } from '../../protocol/messages';

type TestFunction = (...args: never[]) => unknown;

/** The test's functions that the app may call. They are held until the connection closes. */
export class Callbacks {
  readonly #ids = new Map<TestFunction, number>();
  readonly #functions = new Map<number, TestFunction>();
  /** Never reset: a chain recorded before a restart must not reach a later callback. */
  #lastId = 0;

  /** A function always gets the same id, so that the app sees the same proxy function. */
  register(fn: TestFunction): number {
    const id = this.#ids.get(fn) ?? ++this.#lastId;
    this.#functions.set(id, fn);
    this.#ids.set(fn, id);
    return id;
  }

  /** Runs a callback, and gives the `return` message for it. */
  async run({ realm, id, callback, args }: Extract<ServerMessage, { type: 'callback' }>): Promise<string> {
    const head = `{"type":"return","realm":${JSON.stringify(realm)},"id":${id}`;
    try {
      const value = encode(await this.#functions.get(callback)?.(...(decode(args) as never[])));
      checkSize(value);
      return `${head},"value":${value}}`;
    } catch (thrown) {
      return `${head},"thrown":${encodeThrown(thrown)}}`;
    }
  }

  clear(): void {
    this.#ids.clear();
    this.#functions.clear();
  }
}
