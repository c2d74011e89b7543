import { PIN, SEND, SUBJECT } from '../../../client/api/internals';
import * as check from '../../../client/calls/checks';
import type { CallOptions } from '../../../client/calls/send';
import type { Frame, Locator } from '../../../index';
import { assertionCommands } from '../../../protocol/commands/page';
import { pageOf, setPage } from '../locator';
import { call, extend, layers, methods } from '../members';
import { inspect, JSHandle, type KeptValue } from './js-handle';

/** A page, frame or locator in a handle's document. */
export type Home = Frame | Locator;

/** The methods that a locator has too, with the same arguments. */
const AS_LOCATOR = [
  ...[
    'click',
    'dblclick',
    'hover',
    'tap',
    'check',
    'uncheck',
    'setChecked',
    'fill',
    'type',
    'press',
    'focus',
  ],
  ...['selectOption', 'selectText', 'setInputFiles', 'dispatchEvent', 'scrollIntoViewIfNeeded', 'screenshot'],
  ...['innerText', 'innerHTML', 'inputValue', 'boundingBox'],
  ...['isChecked', 'isDisabled', 'isEditable', 'isEnabled', 'isHidden', 'isVisible'],
];
/** What those give for an element that has been removed, which no locator finds. They run in the page. */
const WHEN_REMOVED: Record<string, (element: HTMLInputElement) => unknown> = {
  innerText: (element) => element.innerText,
  innerHTML: (element) => element.innerHTML,
  inputValue: (element) => element.value,
  boundingBox: () => null,
};
const STATES = ['visible', 'hidden', 'stable', 'enabled', 'disabled', 'editable'] as const;

/** Runs in the page. */
async function staysStill(element: Element): Promise<boolean> {
  if (!element.isConnected) throw new Error('Element is not attached to the DOM');
  const boxes = new Set<string>();
  for (let frame = 0; frame < 3; frame++) {
    await new Promise(requestAnimationFrame);
    boxes.add(JSON.stringify(element.getBoundingClientRect()));
  }
  return boxes.size === 1;
}

/** Playwright's `ElementHandle`: a kept node, and a locator that is pinned to it at the first need. */
export class ElementHandle extends JSHandle {
  readonly #kept: KeptValue;
  readonly #home: Home;
  #pinned: Promise<Locator> | undefined;

  constructor(kept: KeptValue, home: Home) {
    super(kept, 'JSHandle@node', (inner) => pageHandle(inner, home));
    this.#kept = kept;
    this.#home = home;
  }

  /** The locator that finds a handle's element and no other. */
  static locatorOf(handle: ElementHandle): Promise<Locator> {
    const home = handle.#home;
    return (handle.#pinned ??= home[PIN](handle.#kept, `elementHandle(${home.toString()})`).then(
      (locator) => {
        setPage(locator, pageOf(home));
        return extend(locator, layers.locator);
      },
    ));
  }

  override asElement(): this {
    return this;
  }

  override dispose(): Promise<void> {
    this.#pinned = undefined;
    return super.dispose();
  }

  /** Unlike a locator, it also reads a text node, and an element that has been removed. */
  textContent(): Promise<unknown> {
    return this.evaluate((node: Node) => node.textContent);
  }

  getAttribute(name: string): Promise<unknown> {
    return this.evaluate((element: Element, key: string) => element.getAttribute(key), name);
  }

  async waitForElementState(wanted: string, options?: CallOptions): Promise<void> {
    const state = check.oneOf('the state', wanted, STATES);
    if (state === 'stable') return void (await this.#kept._run(staysStill)._until(undefined, { ...options }));
    const locator = await ElementHandle.locatorOf(this);
    if (state === 'visible' || state === 'hidden') return locator.waitFor({ ...options, state });
    await locator[SEND](assertionCommands.assertElements, {
      from: this.waitForElementState,
      written: [state],
      args: () => [
        locator[SUBJECT].selector,
        { state: state === 'disabled' ? 'enabled' : state },
        state !== 'disabled',
      ],
      options,
    });
  }

  async ownerFrame(): Promise<Frame | null> {
    for (const frame of call(pageOf(this.#home), 'frames', []) as Frame[]) {
      // Only its own frame accepts a handle.
      if (await frame.evaluate(() => true, this).catch(() => false)) return frame;
    }
    return null;
  }

  async contentFrame(): Promise<Frame | null> {
    if (!(await this.evaluate((node: Node) => 'contentWindow' in node))) return null;
    const root = (await ElementHandle.locatorOf(this)).contentFrame().locator(':root');
    const handle = new ElementHandle((await root.element._keep()) as unknown as KeptValue, root);
    return handle.ownerFrame().finally(() => handle.dispose());
  }
}

Object.assign(
  ElementHandle.prototype,
  methods<ElementHandle>(AS_LOCATOR, async (handle, name, args) => {
    const read = WHEN_REMOVED[name];
    if (read && !(await handle.evaluate((node: Node) => node.isConnected))) return handle.evaluate(read);
    return (await call(await ElementHandle.locatorOf(handle), name, args)) as unknown;
  }),
);

/** The handle of a value that is kept in the document of `home`. */
export async function pageHandle(kept: KeptValue, home: Home): Promise<JSHandle> {
  const [isNode, preview] = (await kept._run(inspect)) as ReturnType<typeof inspect>;
  return isNode
    ? new ElementHandle(kept, home)
    : new JSHandle(kept, preview, (inner) => pageHandle(inner, home));
}
