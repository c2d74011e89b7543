import { callback } from '../../../chain/callback';
import { commandStep } from '../../../chain/record/arguments';
import { Recording, RECORDING, recordingOf } from '../../../chain/record/recording';
import type { Arrived, Chain, Untyped } from '../../../chain/types/remote';
import { classify } from '../../../protocol/codec/classify';
import type { Command } from '../../../protocol/commands/command';
import { screenshotCommands } from '../../../protocol/commands/driver';
import { evaluationCommands, locatorReads, type ElementState } from '../../../protocol/commands/page';
import type { Selector } from '../../../protocol/selectors';
import type { Box } from '../../../protocol/shapes/actions';
import type { SnapshotOptions } from '../../../protocol/shapes/pages';
import * as check from '../../calls/checks';
import { commandChain, send, type CallOptions, type Method } from '../../calls/send';
import { toFunction } from '../../calls/source-function';
import { elementScreenshot, type ScreenshotOptions } from '../screenshots';
import { CONTEXT, elementOf, hasDriver } from './context';
import { Finder } from './finder';
import { ariaSnapshot, snapshot, type AriaOptions } from './snapshot';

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
  state?: ElementState;
}

/** The half of a locator that only looks. A read of one element waits until exactly one matches. */
export abstract class Readable<Locator, FrameLocator>
  extends Finder<Locator, FrameLocator>
  implements Record<keyof typeof locatorReads, Method>
{
  /** The element, as a chain: `element.value._until('done')` is an assertion that retries. */
  get element(): Chain<HTMLElement & Pick<HTMLInputElement, 'value' | 'checked' | 'disabled' | 'files'>> {
    const { bridge, target, selector, label } = this[CONTEXT];
    return commandChain(bridge.scope(target), `${label}.element`, evaluationCommands.element, [selector]);
  }

  /** @internal As an argument of a chain or of `evaluate`, a locator is its element. */
  get [RECORDING](): Recording {
    const { bridge, target, selector, label } = this[CONTEXT];
    const scope = bridge.scope(target);
    return new Recording({
      scope,
      name: label,
      first: commandStep(scope, evaluationCommands.element.name, [selector]),
    });
  }

  /** All the text inside the element, shown or not. */
  textContent(options?: CallOptions): Promise<string | null> {
    return this.#read(this.textContent, locatorReads.textContent, options);
  }

  /** The element's text as it is shown. */
  innerText(options?: CallOptions): Promise<string> {
    return this.#read(this.innerText, locatorReads.innerText, options);
  }

  /** The markup inside the element. */
  innerHTML(options?: CallOptions): Promise<string> {
    return this.#read(this.innerHTML, locatorReads.innerHTML, options);
  }

  /** The value of an input, a textarea or a select. */
  inputValue(options?: CallOptions): Promise<string> {
    return this.#read(this.inputValue, locatorReads.inputValue, options);
  }

  /** An attribute's value, or null if the element lacks it. */
  getAttribute(name: string, options?: CallOptions): Promise<string | null> {
    const args = (): [Selector, string] => [this[CONTEXT].selector, check.text('the name', name)];
    return send(this[CONTEXT], locatorReads.getAttribute, {
      from: this.getAttribute,
      written: [name],
      args,
      options,
    });
  }

  /** The `textContent` of every match, now. */
  allTextContents(): Promise<string[]> {
    return this.#read(this.allTextContents, locatorReads.allTextContents);
  }

  /** The `innerText` of every match, now. */
  allInnerTexts(): Promise<string[]> {
    return this.#read(this.allInnerTexts, locatorReads.allInnerTexts);
  }

  /** How many elements match now. */
  count(): Promise<number> {
    return this.#read(this.count, locatorReads.count);
  }

  /** Whether the element is there and visible now. It does not wait. */
  isVisible(options?: CallOptions): Promise<boolean> {
    return this.#read(this.isVisible, locatorReads.isVisible, options);
  }

  /** The opposite of `isVisible`. */
  isHidden(options?: CallOptions): Promise<boolean> {
    return this.#read(this.isHidden, locatorReads.isVisible, options).then((visible) => !visible);
  }

  /** Whether the element is disabled neither natively nor, if its role allows that, by `aria-disabled`. */
  isEnabled(options?: CallOptions): Promise<boolean> {
    return this.#read(this.isEnabled, locatorReads.isEnabled, options);
  }

  /** The opposite of `isEnabled`. */
  isDisabled(options?: CallOptions): Promise<boolean> {
    return this.#read(this.isDisabled, locatorReads.isEnabled, options).then((enabled) => !enabled);
  }

  /** Whether a field is enabled, and not read-only. It fails for an element that is no field. */
  isEditable(options?: CallOptions): Promise<boolean> {
    return this.#read(this.isEditable, locatorReads.isEditable, options);
  }

  /** Whether a checkbox or a radio button is checked. */
  isChecked(options?: CallOptions): Promise<boolean> {
    return this.#read(this.isChecked, locatorReads.isChecked, options);
  }

  /** The element's box in the page's viewport, in CSS pixels; null if it is not displayed. */
  boundingBox(options?: CallOptions): Promise<Box | null> {
    const context = this[CONTEXT];
    if (!hasDriver(context)) return this.#read(this.boundingBox, locatorReads.boundingBox, options);
    return send(context, screenshotCommands.boundingBox, {
      from: this.boundingBox,
      args: () => [elementOf(context)],
      options,
    });
  }

  /** Waits until the element is in a state. */
  waitFor(options?: WaitOptions): Promise<void> {
    const args = (): [Selector, ElementState] => {
      const { state = 'visible' } = check.options(options, ['state', 'timeout', 'signal']);
      return [
        this[CONTEXT].selector,
        check.oneOf('state', state, ['attached', 'detached', 'visible', 'hidden']),
      ];
    };
    return send(this[CONTEXT], locatorReads.waitFor, {
      from: this.waitFor,
      written: [options],
      args,
      options,
      optionNames: 'checked',
    });
  }

  /** Runs a function in the page, with the element and then `arg`. */
  evaluate<R>(
    fn: string | ((element: Untyped, arg: Untyped) => R),
    arg?: unknown,
    options?: EvaluateOptions,
  ): Promise<Arrived<Awaited<R>>> {
    const context = this[CONTEXT];
    const request = { from: this.evaluate, written: [fn, arg], options, optionNames: ['exposeFunctions'] };
    const evaluate = (): Promise<Untyped> =>
      send(context, evaluationCommands.evaluateOn, {
        ...request,
        args: () => [context.selector, toFunction(fn), options?.exposeFunctions ? exposed(arg) : arg],
      });
    if (!options?.signal) return evaluate();
    // A page's command cannot be aborted, so this one is sent only once it has nothing to wait for.
    return send(context, evaluationCommands.element, { ...request, args: () => [context.selector] }).then(
      evaluate,
    );
  }

  /** Runs a function in the page, with an array of the elements that match now, and then `arg`. */
  evaluateAll<R>(
    fn: string | ((elements: Untyped[], arg: Untyped) => R),
    arg?: unknown,
  ): Promise<Arrived<Awaited<R>>> {
    return send(this[CONTEXT], evaluationCommands.evaluateAll, {
      from: this.evaluateAll,
      written: [fn, arg],
      args: () => [this[CONTEXT].selector, toFunction(fn), arg],
    }) as Promise<Untyped>;
  }

  /** The accessibility tree from the element down. See `page.snapshot`. */
  snapshot(options?: SnapshotOptions & CallOptions): Promise<string> {
    return snapshot(this[CONTEXT], this.snapshot, options);
  }

  /** The accessibility tree from the element down, as the YAML that `toMatchAriaSnapshot` takes. */
  ariaSnapshot(options?: AriaOptions): Promise<string> {
    return ariaSnapshot(this[CONTEXT], this.ariaSnapshot, options);
  }

  /** A screenshot of the element, once it is visible. */
  screenshot(options?: ScreenshotOptions): Promise<Buffer> {
    return elementScreenshot(this[CONTEXT], this.screenshot, options);
  }

  #read<T>(from: Method, command: Command<(selector: Selector) => T>, options?: CallOptions): Promise<T> {
    return send(this[CONTEXT], command, {
      from,
      args: () => [this[CONTEXT].selector],
      options,
    }) as Promise<T>;
  }
}
