import type { ArgumentsOf } from '../../protocol/commands/command';
import { deviceCommands } from '../../protocol/commands/driver';
import type { PageTarget } from '../../protocol/messages';
import type { MouseButton, Point } from '../../protocol/shapes/actions';
import * as check from '../calls/checks';
import { send, type Caller, type CallOptions, type Method } from '../calls/send';
import {
  clickDuration,
  delayOf,
  pointerOptions,
  typingDuration,
  type KeyOptions,
  type PressOptions,
} from './locator/action-options';

/** `page.keyboard` or `page.mouse`, as the sender of commands. */
type Device = Caller & { target: PageTarget };

/** A page's keyboard. Its events are trusted, and go to whatever has the focus. */
export class Keyboard {
  readonly #device: Device;

  /** @internal */
  constructor(page: Device) {
    this.#device = { ...page, label: `${page.label}.keyboard`, kind: 'keyboard' };
  }

  /** Presses a key, such as `Enter` or `a`, or a chord, such as `ControlOrMeta+Shift+Z`. */
  press(key: string, options?: KeyOptions): Promise<void> {
    return this.#send(this.press, deviceCommands.keyPress, key, options, Number(options?.delay) || 0);
  }

  /** Holds a key down, until `up`. */
  down(key: string): Promise<void> {
    return this.#send(this.down, deviceCommands.keyDown, key);
  }

  /** Lets a key go. */
  up(key: string): Promise<void> {
    return this.#send(this.up, deviceCommands.keyUp, key);
  }

  /** Types a text key by key. A character that a US keyboard lacks comes as from an input method. */
  type(text: string, options?: KeyOptions): Promise<void> {
    return this.#send(this.type, deviceCommands.keyType, text, options, typingDuration(text, options));
  }

  /** Enters a text at once, with no key events. */
  insertText(text: string): Promise<void> {
    return this.#send(this.insertText, deviceCommands.insertText, text);
  }

  /** Enters a text through an input method (IME): a composition that grows by each character, and is then committed. */
  compose(text: string): Promise<void> {
    return this.#send(this.compose, deviceCommands.compose, text, undefined, typingDuration(text, undefined));
  }

  #send(
    from: Method,
    command: typeof deviceCommands.keyPress,
    text: string,
    options?: KeyOptions,
    duration = 0,
  ): Promise<void> {
    const args = (): ArgumentsOf<typeof command> => [
      this.#device.target,
      check.text(`the ${command.enters}`, text),
      delayOf(options),
    ];
    return send(this.#device, command, {
      from,
      written: [text],
      args,
      options,
      optionNames: ['delay'],
      duration,
    });
  }
}

function pressArguments(options: PressOptions | undefined): [MouseButton?, number?, number?] {
  const { button, clickCount, delay } = pointerOptions(options);
  return [button, clickCount, delay];
}

/** A page's mouse. Its events are trusted, and its coordinates are CSS pixels in the viewport. */
export class Mouse {
  readonly #device: Device;

  /** @internal */
  constructor(page: Device) {
    this.#device = { ...page, label: `${page.label}.mouse`, kind: 'mouse' };
  }

  /** Moves to a point, by `steps` events on the way. */
  move(x: number, y: number, options?: { steps?: number } & CallOptions): Promise<void> {
    return send(this.#device, deviceCommands.mouseMove, {
      from: this.move,
      written: [x, y],
      args: () => [
        this.#device.target,
        check.point('the place', { x, y }),
        pointerOptions(options).steps ?? 1,
      ],
      options,
      optionNames: ['steps'],
    });
  }

  /** Holds a button down, until `up`. */
  down(options?: PressOptions & CallOptions): Promise<void> {
    return this.#button(this.down, deviceCommands.mouseDown, options);
  }

  /** Lets a button go. */
  up(options?: PressOptions & CallOptions): Promise<void> {
    return this.#button(this.up, deviceCommands.mouseUp, options);
  }

  /** Moves to a point and clicks, whatever is there. */
  click(x: number, y: number, options?: PressOptions & CallOptions): Promise<void> {
    return this.#click(this.click, { x, y }, options);
  }

  /** Moves to a point and clicks twice. */
  dblclick(x: number, y: number, options?: PressOptions & CallOptions): Promise<void> {
    return this.#click(this.dblclick, { x, y }, options, 2);
  }

  /** Turns the wheel where the mouse is. The scrolling may end after this resolves. */
  wheel(deltaX: number, deltaY: number): Promise<void> {
    return send(this.#device, deviceCommands.mouseWheel, {
      from: this.wheel,
      written: [deltaX, deltaY],
      args: () => [this.#device.target, check.number('deltaX', deltaX), check.number('deltaY', deltaY)],
    });
  }

  #button(
    from: Method,
    command: typeof deviceCommands.mouseDown,
    options?: PressOptions & CallOptions,
  ): Promise<void> {
    const args = (): ArgumentsOf<typeof command> => {
      const [button, count] = pressArguments(options);
      return [this.#device.target, button, count];
    };
    return send(this.#device, command, {
      from,
      written: [options],
      args,
      options,
      optionNames: ['button', 'clickCount'],
    });
  }

  #click(from: Method, at: Point, options?: PressOptions & CallOptions, fixedCount?: number): Promise<void> {
    const press = { ...options, clickCount: fixedCount ?? options?.clickCount };
    return send(this.#device, deviceCommands.mouseClick, {
      from,
      written: [at.x, at.y, options],
      args: () => [this.#device.target, check.point('the place', at), ...pressArguments(press)],
      options,
      optionNames: ['button', 'delay', ...(fixedCount ? [] : ['clickCount'])],
      duration: clickDuration(press),
    });
  }
}
