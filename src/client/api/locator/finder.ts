import { randomUUID } from 'node:crypto';
import { printArguments } from '../../../chain/record/print';
import type { Command } from '../../../protocol/commands/command';
import { evaluationCommands } from '../../../protocol/commands/page';
import type { Query, RoleOptions, Selector } from '../../../protocol/selectors';
import * as check from '../../calls/checks';
import { send, type CommandRequest } from '../../calls/send';
import { PIN, SEND } from '../internals';
import {
  CONTEXT,
  filterQuery,
  innerSelector,
  type AnyLocator,
  type FilterOptions,
  type LocatorContext,
} from './context';
import { parseSelector } from './selector-text';

/** How text is matched. */
export interface TextOptions {
  /** Match a string whole, and in its case. Otherwise it matches a part, in any case. */
  exact?: boolean;
}

const ROLE_OPTIONS = [
  'name',
  'description',
  'exact',
  'level',
  'checked',
  'disabled',
  'expanded',
  'pressed',
  'selected',
  'includeHidden',
];

function textQuery(
  text: unknown,
  options: TextOptions | undefined,
): { text: string | RegExp; exact?: boolean } {
  return { text: check.pattern('the text', text), exact: check.options(options, ['exact']).exact };
}

/** An argument as the test wrote it, with the locators in it. */
function printArgument(value: unknown): string {
  if (value instanceof Finder) return value.toString();
  const entries = Object.entries(Object(value) as object);
  if (!entries.some(([, inner]) => inner instanceof Finder)) return printArguments([value]);
  return `{ ${entries.map(([key, inner]) => `${key}: ${printArgument(inner)}`).join(', ')} }`;
}

/** What pages, frames and locators share: the ways to find elements inside them. Finding sends nothing. */
export abstract class Finder<Locator, FrameLocator> {
  /** @internal */
  readonly [CONTEXT]: LocatorContext;

  /** @internal */
  constructor(context: LocatorContext) {
    this[CONTEXT] = context;
  }

  /** Elements that match a CSS selector, through open shadow roots; or the element of a snapshot's `@e3`. */
  locator(selector: string | AnyLocator, options?: FilterOptions): Locator {
    const context = this[CONTEXT];
    const queries: Selector =
      typeof selector === 'object'
        ? [{ by: 'within', other: innerSelector(context, 'the selector', selector) }]
        : parseSelector(check.text('the selector', selector));
    return this.narrow(
      'locator',
      [selector, options],
      ...queries,
      ...(options ? [filterQuery(context, options)] : []),
    );
  }

  /** Elements with an ARIA role, as assistive technology sees them. */
  getByRole(role: string, options?: RoleOptions): Locator {
    const given = check.options(options, ROLE_OPTIONS);
    check.optional(given.name, (name) => check.pattern('name', name));
    check.optional(given.description, (text) => check.pattern('description', text));
    return this.narrow('getByRole', [role, options], {
      ...given,
      by: 'role',
      role: check.text('the role', role),
    });
  }

  /** The smallest elements that contain a text. */
  getByText(text: string | RegExp, options?: TextOptions): Locator {
    return this.narrow('getByText', [text, options], { by: 'text', ...textQuery(text, options) });
  }

  /** Controls by their `<label>`, `aria-label` or `aria-labelledby`. */
  getByLabel(text: string | RegExp, options?: TextOptions): Locator {
    return this.narrow('getByLabel', [text, options], { by: 'label', ...textQuery(text, options) });
  }

  /** Fields by their placeholder. */
  getByPlaceholder(text: string | RegExp, options?: TextOptions): Locator {
    return this.#byAttribute('getByPlaceholder', 'placeholder', text, options);
  }

  /** Images by their `alt`. */
  getByAltText(text: string | RegExp, options?: TextOptions): Locator {
    return this.#byAttribute('getByAltText', 'alt', text, options);
  }

  /** Elements by their `title`. */
  getByTitle(text: string | RegExp, options?: TextOptions): Locator {
    return this.#byAttribute('getByTitle', 'title', text, options);
  }

  /** Elements whose `data-testid`, or the attribute that the option `testIdAttribute` names, is exactly this. */
  getByTestId(id: string | RegExp): Locator {
    const text = textQuery(id, { exact: true });
    const anyOf = this[CONTEXT].bridge.testIdAttributes
      .map((name): Query => ({ by: 'attribute', name, ...text }))
      .reduce((one, other) => ({ by: 'within', other: [one, { by: 'or', other: [other] }] }));
    return this.narrow('getByTestId', [id], anyOf);
  }

  /** The document in the iframe that a selector matches, cross-origin too. */
  frameLocator(selector: string): FrameLocator {
    const context = this.#extend(
      'frameLocator',
      [selector],
      parseSelector(check.text('the selector', selector)),
    );
    return this.frameLocatorAt(context);
  }

  /** The locator as the test wrote it. */
  toString(): string {
    return this[CONTEXT].label;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this[CONTEXT].label;
  }

  /** @internal */
  [SEND]<Args extends unknown[]>(
    command: Command<(...args: Args) => unknown>,
    request: CommandRequest<NoInfer<Args>>,
  ): Promise<unknown> {
    return send(this[CONTEXT], command, request);
  }

  /** @internal A locator that finds this kept element of the same document, and never one that replaces it. */
  async [PIN](element: unknown, label: string): Promise<Locator> {
    const [context, source] = [this[CONTEXT], `pin-${randomUUID()}`];
    const caller = { ...context, label };
    const pin = (): Promise<void> =>
      send(caller, evaluationCommands.pin, { from: pin, args: () => [element, source] });
    await pin();
    return this.locatorAt({ ...context, kind: 'locator', label, selector: [{ by: 'ref', source }] });
  }

  /** @internal */
  protected narrow(method: string, args: unknown[], ...queries: Query[]): Locator {
    return this.locatorAt(this.#extend(method, args, queries));
  }

  /** @internal */
  protected abstract locatorAt(context: LocatorContext): Locator;

  /** @internal */
  protected abstract frameLocatorAt(owner: LocatorContext): FrameLocator;

  #byAttribute(method: string, name: string, text: unknown, options?: TextOptions): Locator {
    return this.narrow(method, [text, options], { by: 'attribute', name, ...textQuery(text, options) });
  }

  #extend(method: string, args: unknown[], queries: Query[]): LocatorContext {
    const context = this[CONTEXT];
    const written = args
      .filter((arg) => arg !== undefined)
      .map(printArgument)
      .join(', ');
    return {
      ...context,
      kind: 'locator',
      selector: [...context.selector, ...queries],
      label: `${context.label}.${method}(${written})`,
    };
  }
}
