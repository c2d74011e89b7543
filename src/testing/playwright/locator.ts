import { INTERNALS, SUBJECT } from '../../client/api/internals';
import type { CallOptions } from '../../client/calls/send';
import { setTimeout } from '../../client/real-time';
import { PenningError } from '../../index';
import type { Locator, Page, Untyped } from '../../index';
import { disposable } from './disposable';
import { call, core, extendAs, layers, methods } from './members';

const POLL_INTERVAL = 20;

const owners = new WeakMap<object, Page>();
const descriptions = new WeakMap<Locator, string>();

/** The page that a page, a frame or a locator belongs to. */
export const pageOf = (object: object): Page => owners.get(object) as Page;

/** Notes the page that an object, and every locator made from it, belongs to. */
export const setPage = (object: object, page: Page): void => void owners.set(object, page);

/** The core's methods of these names, which give Playwright's locators. */
function finders(...names: string[]): object {
  const by = ['Role', 'Text', 'Label', 'Placeholder', 'AltText', 'Title', 'TestId'].map(
    (what) => `getBy${what}`,
  );
  return methods<object>(['locator', 'frameLocator', ...by, ...names], (self, name, args) => {
    const found = call(core(self), name, args) as object;
    setPage(found, pageOf(self));
    return SUBJECT in found
      ? extendAs('Locator', found, layers.locator)
      : extendAs('FrameLocator', found, layers.frameLocator);
  });
}

/** Runs in the page. It replaces the boxes of the locator `label` by one over each element. */
function drawBoxes(
  elements: Element[],
  { label, style }: { label: string; style?: string | object | null },
): void {
  for (const box of Array.from(document.querySelectorAll('penning-highlight')))
    if (box.getAttribute('for') === label) box.remove();
  for (const element of style === null ? [] : elements) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const box = document.documentElement.appendChild(document.createElement('penning-highlight'));
    box.setAttribute('for', label);
    box.style.cssText = `position: fixed; z-index: 2147483647; pointer-events: none; background: #6fa8dc7f;
      left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px; ${typeof style === 'string' ? style : ''}`;
    if (typeof style === 'object') Object.assign(box.style, style);
  }
}

const locatorMembers = {
  page(this: Locator): Page {
    return pageOf(this);
  },
  type(this: Locator, ...args: Parameters<Locator['pressSequentially']>): Promise<void> {
    return this.pressSequentially(...args);
  },
  /** The element is looked up afresh for each try. */
  async waitForFunction(this: Locator, fn: string, arg?: unknown, options?: CallOptions): Promise<void> {
    const page = pageOf(this);
    const limit = options?.timeout ?? page[INTERNALS].timeoutIn(page.id);
    const deadline = performance.now() + (limit || Infinity);
    for (let left = limit; !(await this.evaluate(fn, arg, { ...options, timeout: left }));) {
      await new Promise<void>((resolve) => setTimeout(resolve, POLL_INTERVAL));
      if (limit) left = Math.ceil(deadline - performance.now());
      if (limit && left <= 0)
        throw new PenningError(
          'timeout',
          `${String(this)}.waitForFunction(): the result was not truthy within ${limit} ms`,
        );
    }
  },
  describe(this: Locator, description: string): Locator {
    const copy = this.filter();
    descriptions.set(copy, description);
    return copy;
  },
  description(this: Locator): string | null {
    return descriptions.get(this) ?? null;
  },
  async highlight(this: Locator, options?: { style?: string | object }): Promise<object> {
    await this.evaluateAll(drawBoxes, { label: String(this), style: options?.style });
    return disposable(() => locatorMembers.hideHighlight.call(this));
  },
  hideHighlight(this: Locator): Promise<void> {
    return this.evaluateAll(drawBoxes, { label: String(this), style: null });
  },
};

/** The locator's methods that a frame has too, with a selector first; and how many arguments come before the options. */
const SHORTCUTS: Record<string, number> = {
  ...{ click: 0, dblclick: 0, hover: 0, focus: 0, check: 0, uncheck: 0, setChecked: 1, dispatchEvent: 2 },
  ...{ fill: 1, type: 1, press: 1, selectOption: 1, setInputFiles: 1 },
  ...{ textContent: 0, innerText: 0, innerHTML: 0, inputValue: 0, getAttribute: 1 },
  ...{ isVisible: 0, isHidden: 0, isEnabled: 0, isDisabled: 0, isEditable: 0, isChecked: 0 },
};

/** A selector stands for its first match, unless the call is `strict`. */
function match(frame: Page, selector: string, strict: boolean | undefined): Locator {
  return strict ? frame.locator(selector) : frame.locator(selector).first();
}

const shortcuts = {
  ...methods<Page>(Object.keys(SHORTCUTS), async (frame, name, [selector, ...rest]) => {
    const args: unknown[] = Array.from(
      { length: SHORTCUTS[name] ?? 0 },
      (_, index) => rest[index] as unknown,
    );
    const { strict, ...options } = (rest[args.length] ?? {}) as { strict?: boolean };
    const some = Object.keys(options).length > 0;
    return (await call(match(frame, selector, strict), name, some ? [...args, options] : args)) as unknown;
  }),
  async dragAndDrop(this: Page, source: string, target: string, given?: Untyped): Promise<void> {
    const { strict, ...options } = given ?? {};
    await match(this, source, strict).dragTo(match(this, target, strict), options);
  },
};

const POSITIONS = ['first', 'last', 'nth'];
Object.assign(layers.frame, finders(), shortcuts);
Object.assign(layers.frameLocator, finders(...POSITIONS, 'owner'));
Object.assign(layers.locator, finders(...POSITIONS, 'filter', 'and', 'or', 'contentFrame'), locatorMembers);
