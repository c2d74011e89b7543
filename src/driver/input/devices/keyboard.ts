import type { Protocol } from 'devtools-protocol';
import type { CdpSession } from '../../cdp/session';
import { nodeClock } from '../../runtime/node-realm';
import { MODIFIER_BITS, type Key } from './keys';
import { editingCommands } from './mac-commands';

/** Resolves after `ms`. */
export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => nodeClock.after(ms, resolve));
}

/** A key going down or up. */
export interface Keystroke {
  type: 'keyDown' | 'keyUp';
  key: Key;
  /** The protocol's bits. */
  modifiers: number;
  autoRepeat: boolean;
}

/** The way from a keyboard to its page. */
export interface KeyRoute {
  /** Offers a keystroke to what comes before the page, and gives whether that took it. */
  intercept(stroke: Keystroke): Promise<boolean>;
  /** Resolves once the page has handled the event, or has gone. */
  dispatch(session: CdpSession, event: Protocol.Input.DispatchKeyEventRequest): Promise<void>;
}

/** A page's keyboard: which keys are down, and the trusted events for them. */
export class Keyboard {
  /** Whether the last key that went down was taken before it reached the page. */
  intercepted = false;
  readonly #down = new Map<string, Key>();

  constructor(private readonly route: KeyRoute) {}

  /** The protocol's bits for the modifiers that are down. */
  get modifiers(): number {
    let bits = 0;
    for (const { key } of this.#down.values()) bits |= MODIFIER_BITS[key] ?? 0;
    return bits;
  }

  async down(session: CdpSession, pressed: Key): Promise<void> {
    const autoRepeat = this.#down.has(pressed.code);
    this.#down.set(pressed.code, pressed);
    const [key, { modifiers }] = [this.#shifted(pressed), this];
    this.intercepted = await this.route.intercept({ type: 'keyDown', key, modifiers, autoRepeat });
    if (this.intercepted) return;
    const text = modifiers & ~8 ? '' : key.text;
    await this.route.dispatch(session, {
      ...eventOf(key, modifiers),
      type: text ? 'keyDown' : 'rawKeyDown',
      text,
      unmodifiedText: text,
      autoRepeat,
      commands: editingCommands(key.code, modifiers, process.platform),
    });
  }

  async up(session: CdpSession, released: Key): Promise<void> {
    this.#down.delete(released.code);
    const [key, { modifiers }] = [this.#shifted(released), this];
    if (await this.route.intercept({ type: 'keyUp', key, modifiers, autoRepeat: false })) return;
    await this.route.dispatch(session, { ...eventOf(key, modifiers), type: 'keyUp' });
  }

  /** Lets go of every key. They count as up at once, so a busy page holds nothing up. */
  reset(session: CdpSession): void {
    for (const key of [...this.#down.values()].reverse()) this.up(session, key).catch(() => undefined);
  }

  /** Holds keys down while `action` runs, then lets go in reverse order. */
  async holding(session: CdpSession, keys: Key[], action: () => unknown): Promise<void> {
    const held: Key[] = [];
    try {
      for (const key of keys) {
        // A modifier that the test holds down stays down.
        if (key.key in MODIFIER_BITS && this.#down.has(key.code)) continue;
        held.unshift(key);
        await this.down(session, key);
      }
      await action();
    } finally {
      for (const key of held) await this.up(session, key);
    }
  }

  /**
   * Runs `action` while exactly these modifiers are down. Those that were down before are down again afterwards.
   * Without `keys`, the keyboard stays as it is.
   */
  async withModifiers<T>(session: CdpSession, keys: Key[] | undefined, action: () => Promise<T>): Promise<T> {
    if (!keys) return action();
    const before = this.#heldModifiers();
    try {
      await this.#holdOnly(session, keys);
      return await action();
    } finally {
      await this.#holdOnly(session, before);
    }
  }

  /** Presses a chord's keys, and holds them for `delay`. */
  press(session: CdpSession, keys: Key[], delay = 0): Promise<void> {
    return this.holding(session, keys, () => delay && pause(delay));
  }

  #heldModifiers(): Key[] {
    return [...this.#down.values()].filter(({ key }) => key in MODIFIER_BITS);
  }

  async #holdOnly(session: CdpSession, modifiers: Key[]): Promise<void> {
    const among = (keys: Key[], one: Key): boolean => keys.some(({ key }) => key === one.key);
    for (const key of this.#heldModifiers().reverse())
      if (!among(modifiers, key)) await this.up(session, key);
    for (const key of modifiers) if (!among(this.#heldModifiers(), key)) await this.down(session, key);
  }

  #shifted(key: Key): Key {
    return this.modifiers & 8 ? (key.shifted ?? key) : key;
  }
}

function eventOf(
  { key, code, keyCode, location }: Key,
  modifiers: number,
): Omit<Protocol.Input.DispatchKeyEventRequest, 'type'> {
  return { key, code, windowsVirtualKeyCode: keyCode, location, isKeypad: location === 3, modifiers };
}
