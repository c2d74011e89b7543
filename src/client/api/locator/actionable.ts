import type { ArgumentsOf } from '../../../protocol/commands/command';
import { fieldCommands, pointerCommands } from '../../../protocol/commands/driver';
import type { Action, OptionChoice } from '../../../protocol/shapes/actions';
import * as check from '../../calls/checks';
import { send, type CallOptions, type CommandRequest, type Method } from '../../calls/send';
import {
  choicesOf,
  clickDuration,
  delayOf,
  filesOf,
  OPTION_NAMES,
  pointerOptions,
  typingDuration,
  type ActionOptions,
  type ClickOptions,
  type DragOptions,
  type HoverOptions,
  type InputOptions,
  type KeyOptions,
} from './action-options';
import { CONTEXT, contextOf, elementOf, type AnyLocator } from './context';
import { chosenFiles, type InputFiles } from './input-files';
import { Readable } from './readable';

/** The half of a locator that acts. */
export abstract class Actionable<Locator, FrameLocator> extends Readable<Locator, FrameLocator> {
  /** Clicks the element. If something else is there at the moment of the press, the page sees no click, and it tries again. */
  click(options?: ClickOptions): Promise<void> {
    return this.#click(this.click, [options], options);
  }

  /** Clicks twice. */
  dblclick(options?: ClickOptions): Promise<void> {
    return this.#click(this.dblclick, [options], options, { clickCount: 2 });
  }

  /** Moves the mouse onto the element. */
  hover(options?: HoverOptions): Promise<void> {
    return send(this[CONTEXT], pointerCommands.hover, {
      from: this.hover,
      written: [options],
      args: () => [elementOf(this[CONTEXT]), pointerOptions(options)],
      options,
      optionNames: OPTION_NAMES.hover,
    });
  }

  /** Clicks a checkbox or a radio button unless it is checked, and makes sure that it then is. */
  check(options?: HoverOptions): Promise<void> {
    return this.#click(this.check, [options], options, { checked: true });
  }

  /** Clicks a checkbox if it is checked, and makes sure that it then is not. */
  uncheck(options?: HoverOptions): Promise<void> {
    return this.#click(this.uncheck, [options], options, { checked: false });
  }

  /** `check` or `uncheck`. */
  setChecked(checked: boolean, options?: HoverOptions): Promise<void> {
    return this.#click(this.setChecked, [checked], options, { checked: Boolean(checked) });
  }

  /** Drags the element onto another, by HTML drag and drop or by plain mouse events, whichever the page uses. */
  dragTo(target: AnyLocator, options?: DragOptions): Promise<void> {
    const { sourcePosition, targetPosition, force, trial, scroll, steps } = options ?? {};
    const args = (): ArgumentsOf<typeof pointerCommands.drag> => [
      elementOf(this[CONTEXT]),
      elementOf(contextOf('the target', target)),
      pointerOptions({ position: sourcePosition, force, trial, scroll }),
      pointerOptions({ position: targetPosition, force, scroll, steps }),
    ];
    return send(this[CONTEXT], pointerCommands.drag, {
      from: this.dragTo,
      written: [target],
      args,
      options,
      optionNames: OPTION_NAMES.drag,
    });
  }

  /** Replaces the content of an input, a textarea, a contenteditable or a code editor. */
  fill(text: string, options?: ActionOptions): Promise<void> {
    return this.#fill(this.fill, [text], text, options);
  }

  /** Empties a field. */
  clear(options?: ActionOptions): Promise<void> {
    return this.#fill(this.clear, [], '', options);
  }

  /** Focuses the element, and presses a key or a chord such as `ControlOrMeta+A`. */
  press(key: string, options?: KeyOptions): Promise<void> {
    return this.#keys(this.press, fieldCommands.press, key, options, Number(options?.delay) || 0);
  }

  /** Focuses the element, and types a text key by key. */
  pressSequentially(text: string, options?: KeyOptions): Promise<void> {
    const duration = options?.timeout === undefined ? typingDuration(text, options) : 0;
    return this.#keys(this.pressSequentially, fieldCommands.type, text, options, duration);
  }

  /** Chooses options of a `<select>`, once it has them, and gives their values. */
  selectOption(values: OptionChoice | OptionChoice[] | null, options?: ActionOptions): Promise<string[]> {
    const action = (): Action => ({ to: 'select', choices: choicesOf(values), force: options?.force });
    return this.#apply(this.selectOption, action, options, {
      written: [values],
      optionNames: OPTION_NAMES.forced,
    });
  }

  /** Gives files, on disk or in memory, to a file input, which may be hidden. An empty array clears it. */
  setInputFiles(files: InputFiles, options?: InputOptions): Promise<void> {
    return send(this[CONTEXT], fieldCommands.upload, {
      from: this.setInputFiles,
      written: [files],
      args: () => [elementOf(this[CONTEXT]), chosenFiles(files)],
      options,
      optionNames: OPTION_NAMES.input,
    });
  }

  /** Drops files or folders on the element, as from the file manager. The page gets their real paths. */
  dropFiles(
    paths: string | string[],
    options?: Pick<HoverOptions, 'position' | 'scroll'> & CallOptions,
  ): Promise<void> {
    const args = (): ArgumentsOf<typeof pointerCommands.dropFiles> => {
      const files = filesOf(paths);
      if (files.length === 0) throw check.wrong('the files', 'one path or more', paths);
      return [
        elementOf(this[CONTEXT]),
        files,
        pointerOptions({ position: options?.position, scroll: options?.scroll }),
      ];
    };
    const request = { from: this.dropFiles, written: [paths], args, options, optionNames: OPTION_NAMES.drop };
    return send(this[CONTEXT], pointerCommands.dropFiles, request);
  }

  /** Sends an untrusted event to the element, even if it is hidden or covered. */
  dispatchEvent(type: string, eventInit?: object, options?: CallOptions): Promise<void> {
    const action = (): Action => {
      if (typeof (eventInit ?? {}) !== 'object') throw check.wrong('eventInit', 'an object', eventInit);
      return { to: 'dispatch', type: check.text('the type', type), init: eventInit };
    };
    return this.#apply(this.dispatchEvent, action, options, { written: [type, eventInit] });
  }

  /** Focuses the element and selects all of its text. */
  selectText(options?: CallOptions & { force?: boolean }): Promise<void> {
    const action = (): Action => ({ to: 'selectText', force: options?.force });
    return this.#apply(this.selectText, action, options, { optionNames: ['force'] });
  }

  /** Gives the element the focus. */
  focus(options?: CallOptions): Promise<void> {
    return this.#apply(this.focus, () => ({ to: 'focus' }), options);
  }

  /** Takes the focus from the element. */
  blur(options?: CallOptions): Promise<void> {
    return this.#apply(this.blur, () => ({ to: 'blur' }), options);
  }

  /** Scrolls no further than it takes to show the element. */
  scrollIntoViewIfNeeded(options?: CallOptions): Promise<void> {
    return this.#apply(this.scrollIntoViewIfNeeded, () => ({ to: 'reveal' }), options);
  }

  #click(
    from: Method,
    written: unknown[],
    options?: ClickOptions,
    fixed: { clickCount?: number; checked?: boolean } = {},
  ): Promise<void> {
    const click = { ...options, clickCount: fixed.clickCount ?? options?.clickCount };
    return send(this[CONTEXT], pointerCommands.click, {
      from,
      written,
      args: () => [elementOf(this[CONTEXT]), pointerOptions(click), fixed.checked],
      options,
      optionNames: fixed.clickCount ? OPTION_NAMES.dblclick : OPTION_NAMES.click,
      duration: clickDuration(click),
    });
  }

  #fill(from: Method, written: unknown[], text: string, options?: ActionOptions): Promise<void> {
    const args = (): ArgumentsOf<typeof fieldCommands.fill> => [
      elementOf(this[CONTEXT]),
      check.text('the text', text),
      options?.force,
    ];
    return send(this[CONTEXT], fieldCommands.fill, {
      from,
      written,
      args,
      options,
      optionNames: OPTION_NAMES.forced,
    });
  }

  #keys(
    from: Method,
    command: typeof fieldCommands.press,
    text: string,
    options?: KeyOptions,
    duration = 0,
  ): Promise<void> {
    const args = (): ArgumentsOf<typeof command> => [
      elementOf(this[CONTEXT]),
      check.text(`the ${command.enters}`, text),
      delayOf(options),
    ];
    return send(this[CONTEXT], command, {
      from,
      written: [text],
      args,
      options,
      optionNames: OPTION_NAMES.keys,
      duration,
    });
  }

  #apply<T>(
    from: Method,
    action: () => Action,
    options?: CallOptions,
    more?: Pick<CommandRequest, 'written' | 'optionNames'>,
  ): Promise<T> {
    return send(this[CONTEXT], fieldCommands.apply, {
      from,
      args: () => [elementOf(this[CONTEXT]), action()],
      options,
      ...more,
    }) as Promise<T>;
  }
}
