/** The methods of frames, locators and element handles that give handles or take a selector from one. */
import { SEND, SUBJECT } from '../../../client/api/internals';
import type { FunctionWaitOptions, Strict } from '../../../client/api/frame';
import type { WaitOptions } from '../../../client/api/locator/readable';
import * as check from '../../../client/calls/checks';
import type { CallOptions, Method } from '../../../client/calls/send';
import { toFunction } from '../../../client/calls/source-function';
import { PenningError, type Frame, type Locator } from '../../../index';
import { evaluationCommands } from '../../../protocol/commands/page';
import { core, layers, methods } from '../members';
import { ElementHandle, pageHandle, type Home } from './element-handle';
import { JSHandle, type KeptValue } from './js-handle';

export { handleOf, mainHandle } from './js-handle';

/** Waits for the one element of a locator. */
async function elementOf(locator: Locator, from: Method, options?: CallOptions): Promise<ElementHandle> {
  const kept = await locator[SEND](evaluationCommands.element, {
    from,
    args: () => [locator[SUBJECT].selector],
    options,
    keep: true,
  });
  return new ElementHandle(kept as KeptValue, locator);
}

/** The elements that a locator matches now. */
async function elementsOf(locator: Locator, from: Method): Promise<ElementHandle[]> {
  const list = (await locator[SEND](evaluationCommands.evaluateAll, {
    from,
    args: () => [locator[SUBJECT].selector, (elements: unknown) => elements, undefined],
    keep: true,
  })) as KeptValue;
  const length = (await list._prop('length')) as number;
  const kept = await Promise.all(Array.from({ length }, (_, index) => list._prop(`${index}`)._keep()));
  await list._release();
  return kept.map((element) => new ElementHandle(element, locator));
}

/** What frames and element handles share. Each takes the first match unless it is told to be strict. */
const queries = {
  async $(this: Home, selector: string, options?: Strict): Promise<ElementHandle | null> {
    const all = this.locator(selector);
    const found = await elementsOf(options?.strict ? all : all.first(), queries.$);
    if (found.length < 2) return found[0] ?? null;
    throw new PenningError(
      'element_ambiguous',
      `strict mode violation: ${all.toString()} resolved to ${found.length} elements`,
    );
  },
  async $$(this: Home, selector: string): Promise<ElementHandle[]> {
    return await elementsOf(this.locator(selector), queries.$$);
  },
  async $eval(this: Home, selector: string, code: unknown, arg?: unknown): Promise<unknown> {
    const handle = await queries.$.call(this, selector);
    if (handle) return await handle.evaluate(code, arg).finally(() => handle.dispose());
    throw new PenningError('element_not_found', `Failed to find element matching selector "${selector}"`);
  },
  async $$eval(this: Home, selector: string, code: string, arg?: unknown): Promise<unknown> {
    return (await this.locator(selector).evaluateAll(code, arg)) as unknown;
  },
  async waitForSelector(
    this: Home,
    selector: string,
    options?: WaitOptions & Strict,
  ): Promise<ElementHandle | null> {
    const { strict, state = 'visible', ...rest } = options ?? {};
    const locator = strict ? this.locator(selector) : this.locator(selector).first();
    const present = state === 'visible' || state === 'attached';
    if (strict || !present) await locator.waitFor({ ...rest, state });
    // One call both waits and keeps, so that an element that shows only briefly is not missed.
    return present
      ? await elementOf(
          state === 'visible' ? locator.filter({ visible: true }) : locator,
          queries.waitForSelector,
          rest,
        )
      : null;
  },
};

const frameHandles = {
  async evaluateHandle(this: Frame, code: unknown, arg?: unknown): Promise<JSHandle> {
    const request = { from: frameHandles.evaluateHandle, written: [code, arg], keep: true };
    const kept = await this[SEND](evaluationCommands.evaluate, {
      ...request,
      args: () => [toFunction(code), arg],
    });
    return pageHandle(kept as KeptValue, this);
  },
  async waitForFunction(
    this: Frame,
    code: unknown,
    arg?: unknown,
    options?: FunctionWaitOptions,
  ): Promise<JSHandle> {
    const { polling = 'raf' } = options ?? {};
    const request = {
      from: frameHandles.waitForFunction,
      written: [code],
      options,
      optionNames: ['polling'],
      keep: true,
    };
    const kept = await (polling === 'raf'
      ? this[SEND](evaluationCommands.evaluate, {
          ...request,
          args: () => [toFunction(code), arg],
          until: [],
        })
      : this[SEND](evaluationCommands.pollFunction, {
          ...request,
          args: () => [toFunction(code), arg, check.number('polling', polling, 0)],
        }));
    return pageHandle(kept as KeptValue, this);
  },
};

/** Runs in the page. */
function indexIn(element: HTMLLabelElement, option: HTMLOptionElement): number {
  if ((element.control ?? element).contains(option)) return option.index;
  throw new Error('the handle is not an option of this <select>');
}

const locatorHandles = {
  /** An event that holds a handle, such as a `DataTransfer`, must be made in the page's own world. */
  dispatchEvent(this: Locator, type: string, init?: object, options?: CallOptions): Promise<unknown> {
    if (!Object.values(init ?? {}).some((value) => value instanceof JSHandle))
      return core(this).dispatchEvent(type, init, options);
    return this[SEND](evaluationCommands.dispatchOn, {
      from: locatorHandles.dispatchEvent,
      written: [type, init],
      args: () => [this[SUBJECT].selector, check.text('the type', type), init],
      options,
    });
  },
  async selectOption(
    this: Locator,
    ...[values, options]: Parameters<Locator['selectOption']>
  ): Promise<string[]> {
    const given = [values ?? []].flat();
    if (!given.some((value) => value instanceof JSHandle))
      return await core(this).selectOption(values, options);
    const choices = given.map(async (option) => ({
      index: await this.evaluate(indexIn, option, { timeout: options?.timeout }),
    }));
    return await core(this).selectOption(await Promise.all(choices), options);
  },
  elementHandle(this: Locator, options?: CallOptions): Promise<ElementHandle> {
    return elementOf(this, locatorHandles.elementHandle, options);
  },
  elementHandles(this: Locator): Promise<ElementHandle[]> {
    return elementsOf(this, locatorHandles.elementHandles);
  },
  async evaluateHandle(
    this: Locator,
    code: unknown,
    arg?: unknown,
    options?: CallOptions,
  ): Promise<JSHandle> {
    const handle = await elementOf(this, locatorHandles.evaluateHandle, options);
    return await handle.evaluateHandle(code, arg).finally(() => handle.dispose());
  },
};

Object.assign(layers.frame, queries, frameHandles);
Object.assign(layers.locator, locatorHandles);
Object.assign(
  ElementHandle.prototype,
  methods<ElementHandle>(
    Object.keys(queries),
    async (handle, name, args) =>
      (await Reflect.apply(queries[name as '$'], await ElementHandle.locatorOf(handle), args)) as unknown,
  ),
);
