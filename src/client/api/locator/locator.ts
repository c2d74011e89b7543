import type { OptionChoice } from '../../../protocol/selectors';
import { choicesOf, delayOf, filesOf, pointerOptions, clickDuration, typingDuration } from './action-options';
import type {
  ActionOptions,
  CallOptions,
  ClickOptions,
  DragOptions,
  HoverOptions,
  InputOptions,
  KeyOptions,
} from './action-options';
import * as check from '../../calls/checks';
import type { FrameLocator } from './frame-locator';
import { filterQuery, innerSelector, CONTEXT, contextOf, type FilterOptions } from './context';
import { Readable } from './readable';
import { drive, subjectOf, type Method } from './requests';

/**
 * A way to find elements, looked up afresh at each use. An action waits until exactly one element matches,
 * and that one is visible, enabled and not covered; its input is trusted.
 */
export class Locator extends Readable {
  /** The first match. */
  first(): Locator {
    return this.narrow('first', [], { by: 'nth', index: 0 });
  }

  /** The last match. */
  last(): Locator {
    return this.narrow('last', [], { by: 'nth', index: -1 });
  }

  /** The match at this index, from 0. A negative one counts from the end. */
  nth(index: number): Locator {
    if (!Number.isInteger(index)) throw check.wrong('the index', 'a whole number', index);
    return this.narrow('nth', [index], { by: 'nth', index });
  }

  /** The matches that meet the conditions. */
  filter(options?: FilterOptions): Locator {
    return this.narrow('filter', [options], filterQuery(this[CONTEXT], options));
  }

  /** The elements that both locators match. */
  and(other: Locator): Locator {
    return this.narrow('and', [other], {
      by: 'and',
      other: innerSelector(this[CONTEXT], 'the argument', other),
    });
  }

  /** The elements that either locator matches. */
  or(other: Locator): Locator {
    return this.narrow('or', [other], {
      by: 'or',
      other: innerSelector(this[CONTEXT], 'the argument', other),
    });
  }

  /** A locator for each element that matches now. */
  async all(): Promise<Locator[]> {
    return Array.from({ length: await this.count() }, (_, index) => this.nth(index));
  }

  /** The document inside this iframe. */
  contentFrame(): FrameLocator {
    return this[CONTEXT].make.frameLocator(this[CONTEXT]);
  }

  /** Clicks the element. If something else is there at the moment of the press, the page sees no click, and it tries again. */
  click(options?: ClickOptions): Promise<void> {
    return this.#act(
      this.click,
      'click',
      [options],
      () => [pointerOptions(options)],
      options,
      clickDuration(options),
    );
  }

  /** Clicks twice. */
  dblclick(options?: ClickOptions): Promise<void> {
    return this.#act(
      this.dblclick,
      'click',
      [options],
      () => [pointerOptions({ ...options, clickCount: 2 })],
      options,
      clickDuration(options, 2),
    );
  }

  /** Moves the mouse onto the element. */
  hover(options?: HoverOptions): Promise<void> {
    return this.#act(this.hover, 'hover', [options], () => [pointerOptions(options)], options);
  }

  /** Clicks a checkbox or a radio button unless it is checked, and makes sure that it then is. */
  check(options?: HoverOptions): Promise<void> {
    return this.#act(this.check, 'click', [options], () => [pointerOptions(options), true], options);
  }

  /** Clicks a checkbox if it is checked, and makes sure that it then is not. */
  uncheck(options?: HoverOptions): Promise<void> {
    return this.#act(this.uncheck, 'click', [options], () => [pointerOptions(options), false], options);
  }

  /** `check` or `uncheck`. */
  setChecked(checked: boolean, options?: HoverOptions): Promise<void> {
    return this.#act(
      this.setChecked,
      'click',
      [checked],
      () => [pointerOptions(options), Boolean(checked)],
      options,
    );
  }

  /** Drags the element onto another, by HTML drag and drop or by plain mouse events, whichever the page uses. */
  dragTo(target: Locator, options?: DragOptions): Promise<void> {
    const { sourcePosition, targetPosition, force, trial, scroll, steps } = options ?? {};
    const args = (): unknown[] => [
      subjectOf(contextOf('the target', target)),
      pointerOptions({ position: sourcePosition, force, trial, scroll }),
      pointerOptions({ position: targetPosition, force, scroll, steps }),
    ];
    return this.#act(this.dragTo, 'drag', [target], args, options);
  }

  /** Replaces the content of an input, a textarea, a contenteditable or a code editor. */
  fill(text: string, options?: ActionOptions): Promise<void> {
    return this.#act(
      this.fill,
      'fill',
      [text],
      () => [check.text('the text', text), options?.force],
      options,
    );
  }

  /** Empties a field. */
  clear(options?: ActionOptions): Promise<void> {
    return this.#act(this.clear, 'fill', [], () => ['', options?.force], options);
  }

  /** Focuses the element, and presses a key or a chord such as `ControlOrMeta+A`. */
  press(key: string, options?: KeyOptions): Promise<void> {
    const args = (): unknown[] => [check.text('the key', key), delayOf(options)];
    return this.#act(this.press, 'press', [key], args, options, Number(options?.delay) || 0);
  }

  /** Focuses the element, and types a text key by key. */
  pressSequentially(text: string, options?: KeyOptions): Promise<void> {
    const args = (): unknown[] => [check.text('the text', text), delayOf(options)];
    const takes = options?.timeout === undefined ? typingDuration(text, options) : 0;
    return this.#act(this.pressSequentially, 'type', [text], args, options, takes);
  }

  /** Chooses options of a `<select>`, once it has them, and gives their values. */
  selectOption(values: OptionChoice | OptionChoice[] | null, options?: ActionOptions): Promise<string[]> {
    const args = (): unknown[] => [{ to: 'select', choices: choicesOf(values), force: options?.force }];
    return this.#act(this.selectOption, 'apply', [values], args, options);
  }

  /** Gives real files to a file input, which may be hidden. An empty array clears it. */
  setInputFiles(paths: string | string[], options?: InputOptions): Promise<void> {
    return this.#act(this.setInputFiles, 'upload', [paths], () => [filesOf(paths)], options);
  }

  /** Gives the element the focus. */
  focus(options?: CallOptions): Promise<void> {
    return this.#act(this.focus, 'apply', [], () => [{ to: 'focus' }], options);
  }

  /** Takes the focus from the element. */
  blur(options?: CallOptions): Promise<void> {
    return this.#act(this.blur, 'apply', [], () => [{ to: 'blur' }], options);
  }

  /** Scrolls no further than it takes to show the element. */
  scrollIntoViewIfNeeded(options?: CallOptions): Promise<void> {
    return this.#act(this.scrollIntoViewIfNeeded, 'apply', [], () => [{ to: 'reveal' }], options);
  }

  #act<T>(
    from: Method,
    command: string,
    written: unknown[],
    args: () => unknown[],
    options?: CallOptions,
    takes = 0,
  ): Promise<T> {
    return drive(this[CONTEXT], { from, command, written, args, options, takes });
  }
}
