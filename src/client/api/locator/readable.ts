import { callback } from '../../../chain/callback';
import { classify } from '../../../protocol/codec/classify';
import { commandStep } from '../../../chain/record/arguments';
import { RECORDING, Recording, recordingOf } from '../../../chain/record/recording';
import type { Arrived, Chain, Untyped } from '../../../chain/types/remote';
import type { Box, SnapshotOptions } from '../../../protocol/selectors';
import { commandChain } from '../../calls/send';
import { toFunction } from '../../calls/source-function';
import type { CallOptions } from './action-options';
import * as check from '../../calls/checks';
import { Finder } from './finder';
import { CONTEXT } from './context';
import { look, read, snapshot, type Method } from './requests';
import { elementScreenshot, type ScreenshotOptions } from '../screenshots';

/** How `evaluate` passes its argument. */
export interface EvaluateOptions extends CallOptions {
  /** Functions in the argument run in the test, as with `callback()`. */
  exposeFunctions?: boolean;
}

/** A value in which each function, also in arrays and plain objects, is a `callback()`. */
function exposed(value: unknown): unknown {
  if (recordingOf(value)) return value;
  if (typeof value === 'function') return callback(value as () => unknown);
  if (Array.isArray(value)) return value.map(exposed);
  if (typeof value !== 'object' || !value || classify(value) !== 'plain') return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, exposed(inner)]));
}

/** What `waitFor` waits for. */
export interface WaitOptions extends CallOptions {
  /** `hidden` is also true of an element that is not there. Default: `visible`. */
  state?: 'attached' | 'detached' | 'visible' | 'hidden';
}

/** The half of a locator that only looks. A read of one element waits until exactly one matches. */
export class Readable extends Finder {
  /** The element, as a chain: `element.value._until('done')` is an assertion that retries. */
  get element(): Chain<HTMLElement & Pick<HTMLInputElement, 'value' | 'checked' | 'disabled' | 'files'>> {
    const { bridge, target, selector, label } = this[CONTEXT];
    return commandChain(bridge.scope(target), `${label}.element`, 'element', [selector]);
  }

  /** @internal As an argument of a chain or of `evaluate`, a locator is its element. */
  get [RECORDING](): Recording {
    const { bridge, target, selector, label } = this[CONTEXT];
    const scope = bridge.scope(target);
    return new Recording({ scope, name: label, first: commandStep(scope, 'element', [selector]) });
  }

  /** All the text inside the element, shown or not. */
  textContent(options?: CallOptions): Promise<string | null> {
    return this.#read('textContent', options);
  }

  /** The element's text as it is shown. */
  innerText(options?: CallOptions): Promise<string> {
    return this.#read('innerText', options);
  }

  /** The markup inside the element. */
  innerHTML(options?: CallOptions): Promise<string> {
    return this.#read('innerHTML', options);
  }

  /** The value of an input, a textarea or a select. */
  inputValue(options?: CallOptions): Promise<string> {
    return this.#read('inputValue', options);
  }

  /** An attribute's value, or null if the element lacks it. */
  getAttribute(name: string, options?: CallOptions): Promise<string | null> {
    const args = (): unknown[] => [check.text('the name', name)];
    return read(this[CONTEXT], {
      from: this.getAttribute,
      command: 'getAttribute',
      written: [name],
      args,
      options,
    });
  }

  /** The `textContent` of every match, now. */
  allTextContents(): Promise<string[]> {
    return this.#read('allTextContents');
  }

  /** The `innerText` of every match, now. */
  allInnerTexts(): Promise<string[]> {
    return this.#read('allInnerTexts');
  }

  /** How many elements match now. */
  count(): Promise<number> {
    return this.#read('count');
  }

  /** Whether the element is there and visible now. It does not wait. */
  isVisible(options?: CallOptions): Promise<boolean> {
    return this.#read('isVisible', options);
  }

  /** The opposite of `isVisible`. */
  isHidden(options?: CallOptions): Promise<boolean> {
    return this.#read('isHidden', options, 'isVisible').then((visible) => !visible);
  }

  /** Whether the element is disabled neither natively nor, if its role allows that, by `aria-disabled`. */
  isEnabled(options?: CallOptions): Promise<boolean> {
    return this.#read('isEnabled', options);
  }

  /** The opposite of `isEnabled`. */
  isDisabled(options?: CallOptions): Promise<boolean> {
    return this.#read('isDisabled', options, 'isEnabled').then((enabled) => !enabled);
  }

  /** Whether a field is enabled, and not read-only. It fails for an element that is no field. */
  isEditable(options?: CallOptions): Promise<boolean> {
    return this.#read('isEditable', options);
  }

  /** Whether a checkbox or a radio button is checked. */
  isChecked(options?: CallOptions): Promise<boolean> {
    return this.#read('isChecked', options);
  }

  /** The element's box in the page's viewport, in CSS pixels; null if it is not displayed. */
  boundingBox(options?: CallOptions): Promise<Box | null> {
    return look(this[CONTEXT], { from: this.boundingBox, command: 'boundingBox', options });
  }

  /** Waits until the element is in a state. */
  waitFor(options?: WaitOptions): Promise<void> {
    const args = (): unknown[] => {
      const { state = 'visible' } = check.options(options, ['state', 'timeout', 'signal']);
      return [check.oneOf('state', state, ['attached', 'detached', 'visible', 'hidden'])];
    };
    return read(this[CONTEXT], {
      from: this.waitFor,
      command: 'waitFor',
      written: [options],
      args,
      options,
      strict: true,
    });
  }

  /** Runs a function in the page, with the element and then `arg`. */
  evaluate<R>(
    fn: string | ((element: Untyped, arg: Untyped) => R),
    arg?: unknown,
    options?: EvaluateOptions,
  ): Promise<Arrived<Awaited<R>>> {
    const args = (): unknown[] => [toFunction(fn), options?.exposeFunctions ? exposed(arg) : arg];
    return read(
      this[CONTEXT],
      { from: this.evaluate, command: 'evaluateOn', written: [fn, arg], args, options },
      true,
    );
  }

  /** Runs a function in the page, with an array of the elements that match now, and then `arg`. */
  evaluateAll<R>(
    fn: string | ((elements: Untyped[], arg: Untyped) => R),
    arg?: unknown,
  ): Promise<Arrived<Awaited<R>>> {
    const args = (): unknown[] => [toFunction(fn), arg];
    return read(
      this[CONTEXT],
      { from: this.evaluateAll, command: 'evaluateAll', written: [fn, arg], args },
      true,
    );
  }

  /** The accessibility tree from the element down. See `page.snapshot`. */
  snapshot(options?: SnapshotOptions & CallOptions): Promise<string> {
    return snapshot(this[CONTEXT], this.snapshot, options);
  }

  /** A picture of the element, once it is visible. */
  screenshot(options?: ScreenshotOptions): Promise<Buffer> {
    return elementScreenshot(this[CONTEXT], this.screenshot, options);
  }

  #read<T>(method: keyof Readable & string, options?: CallOptions, command: string = method): Promise<T> {
    return read(this[CONTEXT], { from: this[method] as Method, command, options });
  }
}
