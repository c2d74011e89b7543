import type { Arrived, Remote, Untyped } from '../../chain/types/remote';
import { navigationCommands } from '../../protocol/commands/driver';
import { documentCommands, evaluationCommands } from '../../protocol/commands/page';
import type { PenningError } from '../../protocol/errors';
import type { PageTarget } from '../../protocol/messages';
import type { FrameEvent } from '../../protocol/shapes/events';
import type { LoadState, SnapshotOptions, WaitUntil } from '../../protocol/shapes/pages';
import type { Bridge } from '../calls/bridge';
import * as check from '../calls/checks';
import { send, type CallOptions, type Timeout } from '../calls/send';
import { toFunction } from '../calls/source-function';
import type { ActionOptions, ClickOptions, KeyOptions } from './locator/action-options';
import { CONTEXT, type LocatorContext } from './locator/context';
import { Finder } from './locator/finder';
import { FrameLocator, Locator } from './locator/locator';
import type { WaitOptions } from './locator/readable';
import { ariaSnapshot, snapshot, type AriaOptions } from './locator/snapshot';

/** The option of the methods that take a selector. */
export interface Strict {
  /** Fail if several elements match, rather than take the first. */
  strict?: boolean;
}

/** What a navigation waits for. */
export interface NavigationOptions extends CallOptions {
  /** Default: `load`. */
  waitUntil?: WaitUntil;
}

/** How `waitForFunction` waits. */
export interface FunctionWaitOptions extends CallOptions {
  /** Milliseconds between tries. Default: `raf`, which tries at least once for each frame drawn. */
  polling?: number | 'raf';
}

const framesByBridge = new WeakMap<Bridge, Map<string, Frame>>();

const WAIT_UNTIL = ['load', 'domcontentloaded', 'networkidle', 'commit'] as const;

/** The `waitUntil` of some options, checked. */
export function waitUntilOf(options: NavigationOptions | undefined): WaitUntil {
  return check.oneOf('waitUntil', options?.waitUntil ?? 'load', WAIT_UNTIL);
}

/** A document in the app: a page's own, or an iframe's. It stays itself when it navigates. */
export class Frame<W = Window> extends Finder<Locator, FrameLocator> {
  /** The document's `window`, as the root of chains. */
  readonly window: Remote<W>;
  /** The same for every client, for as long as the page or the iframe lives. Undefined for `app.page`. */
  readonly id: string | undefined;
  #name = '';

  /** @internal */
  constructor(bridge: Bridge, target: PageTarget, label: string) {
    super({ bridge, target, label, selector: [] });
    this.id = target.frame ?? target.page;
    this.window = bridge.scope(target).root('window');
  }

  /** @internal The one object for a frame, whether a call or an event names it. A page's own frame has no `frame`. */
  static of(bridge: Bridge, { page, frame, name }: Pick<FrameEvent, 'page' | 'frame' | 'name'>): Frame {
    const known = framesByBridge.get(bridge) ?? new Map<string, Frame>();
    const key = `${page} ${frame}`;
    const found = known.get(key) ?? new Frame(bridge, { kind: 'page', page, frame }, 'frame');
    framesByBridge.set(bridge, known.set(key, found));
    found.#name = name;
    return found;
  }

  /** The iframe's `name` attribute when it was last listed; empty for a page's own frame. */
  name(): string {
    return this.#name;
  }

  /** Runs a function in the document, and gives its result. It sees `args`, not the test's variables. */
  evaluate<R>(fn: (...args: Untyped[]) => R, ...args: unknown[]): Promise<Arrived<Awaited<R>>>;
  /** Runs source in the document, and gives its value. */
  evaluate<R = Untyped>(source: string, ...args: unknown[]): Promise<R>;
  evaluate(code: unknown, ...args: unknown[]): Promise<unknown> {
    return send(this[CONTEXT], evaluationCommands.evaluate, {
      from: this.evaluate,
      written: [code, ...args],
      args: () => [toFunction(code), ...args],
    });
  }

  /** Runs a function, or source, again and again until its result is truthy, and gives that. It follows navigations. */
  waitForFunction<R>(
    fn: string | ((arg: Untyped) => R),
    arg?: unknown,
    options?: FunctionWaitOptions,
  ): Promise<Arrived<Awaited<R>>> {
    const { polling = 'raf' } = options ?? {};
    const request = { from: this.waitForFunction, written: [fn], options, optionNames: ['polling'] };
    return (
      polling === 'raf'
        ? send(this[CONTEXT], evaluationCommands.evaluate, {
            ...request,
            args: () => [toFunction(fn), arg],
            until: [],
          })
        : send(this[CONTEXT], evaluationCommands.pollFunction, {
            ...request,
            args: () => [toFunction(fn), arg, check.number('polling', polling, 0)],
          })
    ) as Promise<Untyped>;
  }

  /** Waits until the address matches, and that document has loaded. In a string, `*` stands for anything. */
  async waitForURL(url: string | RegExp, options?: NavigationOptions): Promise<void> {
    const source =
      typeof url === 'string' ? `^${url.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$` : url;
    const state = waitUntilOf(options);
    await send(this[CONTEXT], documentCommands.waitForURL, {
      from: this.waitForURL,
      written: [url],
      args: () => [new RegExp(check.pattern('the address', source)), state],
      options,
      optionNames: ['waitUntil'],
    });
    if (state === 'networkidle')
      await this.waitForLoadState(state, { timeout: options?.timeout, signal: options?.signal });
  }

  /** Waits until the document has reached a state; by default, its `load` event. An error page reaches none. */
  waitForLoadState(state: LoadState = 'load', options?: CallOptions): Promise<void> {
    const context = this[CONTEXT];
    const request = { from: this.waitForLoadState, written: [state], options };
    if (state === 'networkidle')
      return send(context, navigationCommands.networkIdle, { ...request, args: () => [context.target] });
    const args = (): [WaitUntil] => [check.oneOf('the state', state, WAIT_UNTIL)];
    return send(context, documentCommands.loadState, { ...request, args }).catch(
      async (error: PenningError) => {
        if (error.code !== 'unsupported') throw error;
        // The first release's server knows one state only: that the document takes calls.
        await send(context, evaluationCommands.loaded, { ...request, args: () => [] });
      },
    );
  }

  /** The document's title. */
  title(): Promise<string> {
    return send(this[CONTEXT], documentCommands.title, { from: this.title, args: () => [] });
  }

  /** The document's address. */
  url(): Promise<string> {
    return send(this[CONTEXT], documentCommands.url, { from: this.url, args: () => [] });
  }

  /**
   * The accessibility tree, as indented lines such as `- button "Save" [ref=e3]`.
   * `locator('@e3')` finds that element for as long as it is in the document.
   */
  snapshot(options?: SnapshotOptions & Timeout): Promise<string> {
    return snapshot(this[CONTEXT], this.snapshot, options);
  }

  /** The accessibility tree of the body, as the YAML that `toMatchAriaSnapshot` takes. */
  ariaSnapshot(options?: AriaOptions): Promise<string> {
    return ariaSnapshot(this[CONTEXT], this.ariaSnapshot, options);
  }

  /** Waits for the first match of a selector, and gives its locator. */
  async waitForSelector(selector: string, options?: WaitOptions & Strict): Promise<Locator> {
    const [locator, rest] = this.#match(selector, options);
    await locator.waitFor(rest);
    return locator;
  }

  /** Clicks the first match of a selector. */
  async click(selector: string, options?: ClickOptions & Strict): Promise<void> {
    const [locator, rest] = this.#match(selector, options);
    await locator.click(rest);
  }

  /** Fills the first match of a selector. */
  async fill(selector: string, text: string, options?: ActionOptions & Strict): Promise<void> {
    const [locator, rest] = this.#match(selector, options);
    await locator.fill(text, rest);
  }

  /** Presses a key in the first match of a selector. */
  async press(selector: string, key: string, options?: KeyOptions & Strict): Promise<void> {
    const [locator, rest] = this.#match(selector, options);
    await locator.press(key, rest);
  }

  /** The text of the first match of a selector. */
  async textContent(selector: string, options?: CallOptions & Strict): Promise<string | null> {
    const [locator, rest] = this.#match(selector, options);
    return await locator.textContent(rest);
  }

  /** The locator that a selector's shortcut acts on, and the options to pass on to it. */
  #match<T extends Strict>(
    selector: string,
    options: T | undefined,
  ): [Locator, Omit<T, 'strict'> | undefined] {
    const all = this.locator(selector);
    if (typeof options !== 'object' || options === null) return [all.first(), options];
    const { strict, ...rest } = options;
    return [strict ? all : all.first(), rest];
  }

  /** @internal */
  protected locatorAt(context: LocatorContext): Locator {
    return new Locator(context);
  }

  /** @internal */
  protected frameLocatorAt(owner: LocatorContext): FrameLocator {
    return new FrameLocator(owner);
  }
}
