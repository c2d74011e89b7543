import { delayOf, pointerOptions, clickDuration, typingDuration } from './locator/action-options';
import type { CallOptions, KeyOptions, PressOptions } from './locator/action-options';
import * as check from '../calls/checks';
import type { LocatorContext } from './locator/context';
import { drive, type Method } from './locator/requests';

/** Sends one of a device's commands to the driver. */
type Send = (
  from: Method,
  command: string,
  written: unknown[],
  args: () => unknown[],
  options?: CallOptions,
  takes?: number,
) => Promise<void>;

function senderFor(page: LocatorContext, owner: 'keyboard' | 'mouse'): Send {
  const place = { ...page, label: `${page.label}.${owner}` };
  return (from, command, written, args, options, takes) =>
    drive(place, { owner, from, command, written, args, options, takes }, place.target);
}

/** A page's keyboard. Its events are trusted, and go to whatever has the focus. */
export class Keyboard {
  readonly #send: Send;

  /** @internal */
  constructor(page: LocatorContext) {
    this.#send = senderFor(page, 'keyboard');
  }

  /** Presses a key, such as `Enter` or `a`, or a chord, such as `ControlOrMeta+Shift+Z`. */
  press(key: string, options?: KeyOptions): Promise<void> {
    const args = (): unknown[] => [check.text('the key', key), delayOf(options)];
    return this.#send(this.press, 'keyPress', [key], args, options, Number(options?.delay) || 0);
  }

  /** Holds a key down, until `up`. */
  down(key: string): Promise<void> {
    return this.#send(this.down, 'keyDown', [key], () => [check.text('the key', key)]);
  }

  /** Lets a key go. */
  up(key: string): Promise<void> {
    return this.#send(this.up, 'keyUp', [key], () => [check.text('the key', key)]);
  }

  /** Types a text key by key. A character that a US keyboard lacks comes as from an input method. */
  type(text: string, options?: KeyOptions): Promise<void> {
    const args = (): unknown[] => [check.text('the text', text), delayOf(options)];
    return this.#send(this.type, 'keyType', [text], args, options, typingDuration(text, options));
  }

  /** Enters a text at once, with no key events. */
  insertText(text: string): Promise<void> {
    return this.#send(this.insertText, 'insertText', [text], () => [check.text('the text', text)]);
  }
}

function pressArguments(options: PressOptions | undefined): unknown[] {
  const { button, clickCount, delay } = pointerOptions(options);
  return [button, clickCount, delay];
}

/** A page's mouse. Its events are trusted, and its places are CSS pixels in the viewport. */
export class Mouse {
  readonly #send: Send;

  /** @internal */
  constructor(page: LocatorContext) {
    this.#send = senderFor(page, 'mouse');
  }

  /** Moves to a place, by `steps` events on the way. */
  move(x: number, y: number, options?: { steps?: number } & CallOptions): Promise<void> {
    const args = (): unknown[] => [
      check.point('the place', { x, y }),
      Math.ceil(check.number('steps', options?.steps ?? 1, 1)),
    ];
    return this.#send(this.move, 'mouseMove', [x, y], args, options);
  }

  /** Holds a button down, until `up`. */
  down(options?: PressOptions & CallOptions): Promise<void> {
    return this.#send(this.down, 'mouseDown', [options], () => pressArguments(options), options);
  }

  /** Lets a button go. */
  up(options?: PressOptions & CallOptions): Promise<void> {
    return this.#send(this.up, 'mouseUp', [options], () => pressArguments(options), options);
  }

  /** Moves to a place and clicks, whatever is there. */
  click(x: number, y: number, options?: PressOptions & CallOptions): Promise<void> {
    const args = (): unknown[] => [check.point('the place', { x, y }), ...pressArguments(options)];
    return this.#send(this.click, 'mouseClick', [x, y, options], args, options, clickDuration(options));
  }

  /** Moves to a place and clicks twice. */
  dblclick(x: number, y: number, options?: PressOptions & CallOptions): Promise<void> {
    const args = (): unknown[] => [
      check.point('the place', { x, y }),
      ...pressArguments({ ...options, clickCount: 2 }),
    ];
    return this.#send(this.dblclick, 'mouseClick', [x, y, options], args, options, clickDuration(options, 2));
  }

  /** Turns the wheel where the mouse is. The scrolling may end after this resolves. */
  wheel(deltaX: number, deltaY: number): Promise<void> {
    const args = (): unknown[] => [check.number('deltaX', deltaX), check.number('deltaY', deltaY)];
    return this.#send(this.wheel, 'mouseWheel', [deltaX, deltaY], args);
  }
}
