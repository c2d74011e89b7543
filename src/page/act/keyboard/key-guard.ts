/** The focus can move between an element's getting it and the first key. This keeps that key from any other element. */
import { describe } from '../../dom/describe';
import { focused } from '../../dom/tree';
import { pageClock } from '../../waiting/clock';

const EVENTS = ['keydown', 'beforeinput'];
const MODIFIER = /^(Shift|Control|Alt|Meta)$/;
/** If the driver never comes back, other keys must work again. */
const LIFETIME = 2000;

/** Judges the first key or text that arrives. */
class KeyGuard {
  /** What got the input instead, if anything did. */
  readonly verdict: Promise<string | undefined>;
  #decide: ((miss: string | undefined) => void) | undefined;
  readonly #expiry = pageClock.now() + LIFETIME;

  constructor(
    private readonly accepts: (element: Element) => boolean,
    private readonly forText: boolean,
  ) {
    this.verdict = new Promise((resolve) => (this.#decide = resolve));
    for (const type of EVENTS) window.addEventListener(type, this, true);
  }

  handleEvent(event: Event): void {
    if (!event.isTrusted || MODIFIER.test((event as KeyboardEvent).key)) return;
    const miss = pageClock.now() < this.#expiry ? this.#stray() : undefined;
    this.#end(miss);
    if (miss === undefined) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  /** Text makes no event unless a field has the focus. */
  end(): void {
    if (this.#decide) this.#end(this.forText ? this.#stray() : undefined);
  }

  #stray(): string | undefined {
    const element = focused() ?? document.documentElement;
    return this.accepts(element) ? undefined : describe(element);
  }

  #end(miss: string | undefined): void {
    for (const type of EVENTS) window.removeEventListener(type, this, true);
    this.#decide?.(miss);
    this.#decide = undefined;
  }
}

let guard: KeyGuard | undefined;

/** Holds the next key or text back unless `accepts` the element that has the focus by then. */
export function guardKeys(accepts: (element: Element) => boolean, forText: boolean): void {
  endKeyGuard();
  guard = new KeyGuard(accepts, forText);
}

/** Stops waiting for input. */
export function endKeyGuard(): void {
  guard?.end();
}

/** Gives what got the guarded input instead of its element, once it has come or the guard has ended. */
export function strayKeyTarget(): Promise<string | undefined> | undefined {
  return guard?.verdict;
}
