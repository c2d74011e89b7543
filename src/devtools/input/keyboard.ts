import { nodeClock } from '../node-realm';
import type { Session } from '../session';
import { chordOf, layoutKey, MODIFIER_BITS, type Key } from './keys';

// On macOS, editing shortcuts come from the system, which a synthetic key does not pass through.
const MAC_COMMANDS: Partial<Record<string, string>> = {
  '4KeyA': 'selectAll',
  '4KeyC': 'copy',
  '4KeyX': 'cut',
  '4KeyV': 'paste',
  '4KeyZ': 'undo',
  '12KeyZ': 'redo',
  '4ArrowLeft': 'moveToBeginningOfLine',
  '4ArrowRight': 'moveToEndOfLine',
  '4ArrowUp': 'moveToBeginningOfDocument',
  '4ArrowDown': 'moveToEndOfDocument',
  '1ArrowLeft': 'moveWordLeft',
  '1ArrowRight': 'moveWordRight',
};

/** Resolves after `ms`. */
export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => nodeClock.after(ms, resolve));
}

/** A page's keyboard: which keys are down, and the trusted events for them. */
export class Keyboard {
  readonly #down = new Map<string, Key>();

  /** The protocol's bits for the modifiers that are down. */
  get modifiers(): number {
    let bits = 0;
    for (const { key } of this.#down.values()) bits |= MODIFIER_BITS[key] ?? 0;
    return bits;
  }

  down(session: Session, pressed: Key): Promise<unknown> {
    const autoRepeat = this.#down.has(pressed.code);
    this.#down.set(pressed.code, pressed);
    const event = this.#describe(pressed);
    const text = event.modifiers & ~8 ? '' : this.#shifted(pressed).text;
    const command = process.platform === 'darwin' ? MAC_COMMANDS[event.modifiers + pressed.code] : undefined;
    const type = text ? 'keyDown' : 'rawKeyDown';
    const commands = command ? [command] : undefined;
    return session.send('Input.dispatchKeyEvent', {
      ...event,
      type,
      text,
      unmodifiedText: text,
      autoRepeat,
      commands,
    });
  }

  up(session: Session, released: Key): Promise<unknown> {
    this.#down.delete(released.code);
    return session.send('Input.dispatchKeyEvent', { ...this.#describe(released), type: 'keyUp' });
  }

  /** Holds keys down while `action` sends its events, then lets go in reverse order. Nothing waits in between. */
  async holding(session: Session, keys: Key[], action: () => Promise<unknown>, wait = false): Promise<void> {
    // A modifier that the test holds down stays down.
    keys = keys.filter(({ key, code }) => !(key in MODIFIER_BITS && this.#down.has(code)));
    const sent = keys.map((key) => this.down(session, key));
    const acted = action();
    if (wait) await Promise.allSettled([...sent, acted]);
    await Promise.all([...sent, acted, ...[...keys].reverse().map((key) => this.up(session, key))]);
  }

  /**
   * Runs `action` while exactly these modifiers are down. Those that were down before are down again afterwards.
   * Without `keys`, the keyboard stays as it is.
   */
  async withModifiers<T>(session: Session, keys: Key[] | undefined, action: () => Promise<T>): Promise<T> {
    if (!keys) return action();
    const before = this.#heldModifiers();
    try {
      await this.#holdOnly(session, keys);
      return await action();
    } finally {
      await this.#holdOnly(session, before);
    }
  }

  /** Presses a chord, and holds it for `delay`. */
  press(session: Session, chord: string, delay = 0): Promise<void> {
    return this.holding(session, chordOf(chord), () => (delay ? pause(delay) : Promise.resolve()), delay > 0);
  }

  /** Types one character: by its key, or as an input method would where the layout has none. */
  async type(session: Session, character: string): Promise<void> {
    const key = layoutKey(character);
    if (key) await this.holding(session, [key], () => Promise.resolve());
    else await session.send('Input.insertText', { text: character });
  }

  #heldModifiers(): Key[] {
    return [...this.#down.values()].filter(({ key }) => key in MODIFIER_BITS);
  }

  async #holdOnly(session: Session, modifiers: Key[]): Promise<void> {
    const among = (keys: Key[], one: Key): boolean => keys.some(({ key }) => key === one.key);
    for (const key of this.#heldModifiers().reverse())
      if (!among(modifiers, key)) await this.up(session, key);
    for (const key of modifiers) if (!among(this.#heldModifiers(), key)) await this.down(session, key);
  }

  #shifted(key: Key): Key {
    return this.modifiers & 8 ? (key.shifted ?? key) : key;
  }

  #describe(pressed: Key): {
    key: string;
    code: string;
    windowsVirtualKeyCode: number;
    location: number;
    isKeypad: boolean;
    modifiers: number;
  } {
    const { key, code, keyCode, location } = this.#shifted(pressed);
    return {
      key,
      code,
      windowsVirtualKeyCode: keyCode,
      location,
      isKeypad: location === 3,
      modifiers: this.modifiers,
    };
  }
}
