import type { BrowserWindow } from 'electron';
import { PenningError } from '../../protocol/errors';
import { preview } from '../../protocol/text/preview';
import type { Chain } from '../../chain/types/remote';
import type { FrameInfo, PageInfo, PageKind } from '../../protocol/shapes/pages';
import type { Bridge } from '../calls/bridge';
import { commandChain, runCommand, type Order } from '../calls/send';
import { Frame, waitUntilOf, type NavigationOptions } from './frame';
import * as check from '../calls/checks';
import { Keyboard, Mouse } from './devices';
import { CONTEXT } from './locator/context';
import { pageScreenshot, type PageScreenshotOptions } from './screenshots';
import { abortable } from '../calls/signal';
import { warnOfUnknownOptions } from '../calls/unknown-options';

/** How a page is closed. */
export interface CloseOptions {
  /** What the calls that the closing cuts off say. */
  reason?: string;
  /** Only ask, as the user would: `beforeunload` may keep the page open, and the call does not wait. */
  runBeforeUnload?: boolean;
}

/** A window, a view or a `<webview>` guest. `app.page` is whichever is current; any other stays itself. */
export class Page<W = Window> extends Frame<W> {
  /** What kind of page it is. Undefined for `app.page`. */
  readonly kind: PageKind | undefined;
  /** Trusted keys, for whatever has the focus. */
  readonly keyboard: Keyboard;
  /** A trusted mouse. */
  readonly mouse: Mouse;
  readonly #bridge: Bridge;

  /** @internal */
  constructor(bridge: Bridge, info?: PageInfo) {
    super(bridge, { kind: 'page', page: info?.id }, 'page');
    this.keyboard = new Keyboard(this[CONTEXT]);
    this.mouse = new Mouse(this[CONTEXT]);
    this.#bridge = bridge;
    this.kind = info?.kind;
  }

  /** The window that shows this page, as a chain in the main process. */
  get browserWindow(): Chain<BrowserWindow> {
    return commandChain(this.#bridge.main, 'page.browserWindow', 'browserWindow', [this.id]);
  }

  /** Loads an address, which may be relative to the present one, and waits for the new document. */
  goto(url: string, options?: NavigationOptions & { referer?: string }): Promise<void> {
    const args = (): unknown[] => {
      if (typeof url !== 'string')
        throw new PenningError('invalid_argument', 'goto takes an address, as a string');
      const referer = check.optional(options?.referer, (value) => check.text('referer', value));
      return [this.id, url, { waitUntil: waitUntilOf(options), referer }];
    };
    warnOfUnknownOptions('page.goto', options, ['waitUntil', 'referer', 'timeout', 'signal']);
    return this.#drive({
      from: this.goto,
      label: `page.goto(${preview(url)})`,
      command: 'goto',
      args,
      options,
    });
  }

  /** Loads the page again, also after a crash, and waits for the new document. */
  reload(options?: NavigationOptions): Promise<void> {
    warnOfUnknownOptions('page.reload', options, ['waitUntil', 'timeout', 'signal']);
    const args = (): unknown[] => [this.id, { waitUntil: waitUntilOf(options) }];
    return this.#drive({ from: this.reload, label: 'page.reload()', command: 'reload', args, options });
  }

  /** Closes the page. Its handlers run, but cannot keep it open. */
  close(options?: CloseOptions): Promise<void> {
    warnOfUnknownOptions('page.close', options, ['reason', 'runBeforeUnload']);
    const args = [this.id, { reason: options?.reason, runBeforeUnload: options?.runBeforeUnload }];
    return this.#drive({ from: this.close, label: 'page.close()', command: 'closePage', args });
  }

  /** The page's own frame, then its iframes, nested and cross-origin ones too. */
  frames(): Promise<Frame[]> {
    const found = this.#drive<FrameInfo[]>({ from: this.frames, label: 'page.frames()', command: 'frames' });
    return found.then((frames) =>
      frames.map(({ page, id, name }, index) => {
        const target = { kind: 'page', page, frame: index === 0 ? undefined : id } as const;
        return new Frame(this.#bridge, target, 'frame', name);
      }),
    );
  }

  /** A picture of the viewport, or of the whole document. It works in a hidden window too. */
  screenshot(options?: PageScreenshotOptions): Promise<Buffer> {
    return pageScreenshot(this[CONTEXT], this.screenshot, options);
  }

  #drive<T>(order: Order & { options?: NavigationOptions }): Promise<T> {
    const after = this.#bridge.scope(this[CONTEXT].target);
    const send = (): Promise<T> => runCommand(this.#bridge.driver, { args: [this.id], after, ...order });
    return abortable(order.options?.signal, order.label, send);
  }
}
