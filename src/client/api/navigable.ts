import type { ArgumentsOf } from '../../protocol/commands/command';
import { navigationCommands } from '../../protocol/commands/driver';
import { PenningError } from '../../protocol/errors';
import type { Bridge } from '../calls/bridge';
import * as check from '../calls/checks';
import { send, type Method } from '../calls/send';
import { Frame, waitUntilOf, type NavigationOptions } from './frame';
import { INTERNALS } from './internals';
import { CONTEXT } from './locator/context';

/** The part of a page that changes which document it shows. */
export abstract class Navigable<W> extends Frame<W> {
  /** @internal */
  get [INTERNALS](): Bridge {
    return this[CONTEXT].bridge;
  }

  /** Loads an address, which may be relative to the present one, and waits for the new document. */
  goto(url: string, options?: NavigationOptions & { referer?: string }): Promise<void> {
    const args = (): ArgumentsOf<typeof navigationCommands.goto> => {
      if (typeof url !== 'string')
        throw new PenningError('invalid_argument', 'goto takes an address, as a string');
      const referer = check.optional(options?.referer, (value) => check.text('referer', value));
      return [this.id, url, { waitUntil: waitUntilOf(options), referer }];
    };
    return send(this[CONTEXT], navigationCommands.goto, {
      from: this.goto,
      written: [url],
      args,
      options,
      optionNames: ['waitUntil', 'referer'],
    });
  }

  /** Loads the page again, also after a crash, and waits for the new document. */
  reload(options?: NavigationOptions): Promise<void> {
    return send(this[CONTEXT], navigationCommands.reload, {
      from: this.reload,
      args: () => [this.id, { waitUntil: waitUntilOf(options) }],
      options,
      optionNames: ['waitUntil'],
    });
  }

  /** Goes back in the page's history, and waits for the document. At the first entry it does nothing. */
  goBack(options?: NavigationOptions): Promise<void> {
    return this.#traverse(this.goBack, -1, options);
  }

  /** Goes forward in the page's history, and waits for the document. At the last entry it does nothing. */
  goForward(options?: NavigationOptions): Promise<void> {
    return this.#traverse(this.goForward, 1, options);
  }

  #traverse(from: Method, step: -1 | 1, options?: NavigationOptions): Promise<void> {
    return send(this[CONTEXT], navigationCommands.traverse, {
      from,
      args: () => [this.id, step, { waitUntil: waitUntilOf(options) }],
      options,
      optionNames: ['waitUntil'],
    });
  }

  /** Replaces the document's HTML, and waits for it to load. The address and the globals stay. */
  setContent(html: string, options?: NavigationOptions): Promise<void> {
    return send(this[CONTEXT], navigationCommands.setContent, {
      from: this.setContent,
      written: [html],
      args: () => [this.id, check.text('the HTML', html), { waitUntil: waitUntilOf(options) }],
      options,
      optionNames: ['waitUntil'],
    });
  }
}
