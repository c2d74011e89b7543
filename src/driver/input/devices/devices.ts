import type { CdpSession } from '../../cdp/session';
import type { DrivenPage } from '../../pages/driven-page';
import type { Pages } from '../../pages/pages';
import { Deadlines } from '../../runtime/deadlines';
import { Keyboard, type Keystroke } from './keyboard';
import { Mouse } from './mouse';
import { Pacer } from './pacer';

/** Work that takes longer than this may be waiting for a frame. */
const PAINT_AFTER = 20;

const deadlines = new Deadlines();
const devices = new WeakMap<DrivenPage, Devices>();

/** One page's keyboard and mouse. A person has one pair of hands, so actions take turns. */
export class Devices {
  readonly keyboard: Keyboard;
  readonly pacer: Pacer;
  readonly mouse: Mouse;
  readonly #focused = new Set<CdpSession>();
  #turn: Promise<unknown> = Promise.resolve();
  #reserved: { owner: object; ended: Promise<void> } | undefined;
  #painters = 0;
  #stopPainting: (() => void) | undefined;

  private constructor(
    private readonly pages: Pages,
    private readonly page: DrivenPage,
  ) {
    this.pacer = new Pacer(page);
    this.keyboard = new Keyboard({
      intercept: (stroke) => this.#intercept(stroke),
      dispatch: (session, event) => this.handled(this.pacer.send(session, 'Input.dispatchKeyEvent', event)),
    });
    this.mouse = new Mouse(this.keyboard, this.pacer);
  }

  static of(pages: Pages, page: DrivenPage): Devices {
    const found = devices.get(page) ?? new Devices(pages, page);
    devices.set(page, found);
    return found;
  }

  /** Runs `action` after those asked for before it. */
  inTurn<T>(owner: object, action: () => Promise<T>): Promise<T> {
    if (this.#reserved?.owner === owner) return action();
    const result = this.#turn.then(() => this.#reserved?.ended).then(action);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** Called in `owner`'s turn, gives it every turn until the returned function is called. */
  reserve(owner: object): () => void {
    let end = (): void => undefined;
    this.#reserved = { owner, ended: new Promise((resolve) => (end = resolve)) };
    return () => {
      this.#reserved = undefined;
      end();
    };
  }

  /**
   * Keeps the page drawing while `work` lasts. Mouse moves, animations and screenshots all wait for a frame,
   * and a hidden window draws about one a second. Quick work, such as a click, is over before this starts.
   */
  async painting<T>(work: () => Promise<T>): Promise<T> {
    this.#painters++;
    const stopTimer = deadlines.after(PAINT_AFTER, () => {
      this.#stopPainting ??= this.page.host.keepPainting();
    });
    try {
      return await work();
    } finally {
      stopTimer();
      if (--this.#painters === 0) {
        this.#stopPainting?.();
        this.#stopPainting = undefined;
      }
    }
  }

  /**
   * Makes a frame act as if its window had the focus, so that focus events fire in hidden and covered windows.
   * That lasts until the window is hidden or left for another. A hover counts too, since the protocol's mouse
   * events give a page the focus in any case.
   */
  focus(session: CdpSession): void {
    const { host } = this.page;
    if (this.#focused.has(session)) return;
    this.#focused.add(session);
    session.tell('Emulation.setFocusEmulationEnabled', { enabled: true });
    host.onceLeft?.(() => {
      for (const each of this.#focused) each.tell('Emulation.setFocusEmulationEnabled', { enabled: false });
      this.#focused.clear();
    });
  }

  /** Lets go of every key and button. */
  reset(): void {
    this.keyboard.reset(this.page.host.session);
    this.mouse.reset();
  }

  /** Enters text as an input method would, with no key events. */
  insertText(session: CdpSession, text: string): Promise<void> {
    return this.handled(this.pacer.send(session, 'Input.insertText', { text }));
  }

  /** Why no person's input can reach the page now, such as a modal window in front of it. */
  blocked(): string | undefined {
    return this.page.host.blocked?.();
  }

  /** Gives the page's window the focus, as a press of a button or a key in it would. Never rejects. */
  async activate(): Promise<void> {
    await this.page.host.activate?.();
  }

  /** Waits until the page has handled input. Input that closes the page is never acknowledged, yet has worked. */
  handled(input: Promise<unknown>): Promise<void> {
    return new Promise<void>((resolve, reject) => {
      const check = (): unknown => this.#gone && (stop(), resolve());
      const stop = this.pages.watch(check);
      check();
      input
        .then(
          () => resolve(),
          (error: Error) =>
            /closed|detached|not found|No target/i.test(error.message) ? resolve() : reject(error),
        )
        .finally(stop)
        .catch(reject);
    });
  }

  get #gone(): boolean {
    return this.page.closed || Boolean(this.page.crash);
  }

  async #intercept(stroke: Keystroke): Promise<boolean> {
    await this.pacer.settled();
    if (this.#gone) return true;
    if (stroke.type === 'keyDown' && stroke.key.key === 'Escape' && (await this.mouse.cancelDrag()))
      return true;
    return this.page.host.interceptKey?.(stroke) ?? false;
  }
}
