import { PenningError } from '../../../protocol/errors';
import type { PageTarget } from '../../../protocol/messages';
import type { Query, Selector } from '../../../protocol/selectors';
import type { ElementTarget } from '../../../protocol/shapes/actions';
import * as check from '../../calls/checks';
import type { Caller } from '../../calls/send';

/** A way to some elements: a document, and the queries to apply in it. */
export interface LocatorContext extends Caller {
  readonly target: PageTarget;
  readonly selector: Selector;
}

/** A locator, as an argument. The class itself is not named here, since it is built on this file. */
export interface AnyLocator {
  count(): Promise<number>;
  first(): AnyLocator;
}

/** The key under which a page, frame or locator keeps its context. */
export const CONTEXT = Symbol('context');

/** Conditions that narrow a locator. */
export interface FilterOptions {
  /** The element has this text somewhere inside it. */
  hasText?: string | RegExp;
  hasNotText?: string | RegExp;
  /** This locator, started from the element, finds something. */
  has?: AnyLocator;
  hasNot?: AnyLocator;
  visible?: boolean;
}

/** The context of a locator that a test gave as `name`. */
export function contextOf(name: string, locator: unknown): LocatorContext {
  const context = (locator as { [CONTEXT]?: LocatorContext } | undefined)?.[CONTEXT];
  if (!context?.selector.length) throw check.wrong(name, 'a locator', locator);
  return context;
}

/** The selector of a locator that is used inside another, and so must be in the same frame. */
export function innerSelector(outer: LocatorContext, name: string, locator: unknown): Selector {
  const { target, selector } = contextOf(name, locator);
  // As in Playwright, one that starts from the page may be used inside a frameLocator.
  if (!target.frames || JSON.stringify(target.frames) === JSON.stringify(outer.target.frames))
    return selector;
  throw new PenningError('invalid_argument', `${name} must be a locator in the same frame`);
}

/** The query for a filter. */
export function filterQuery(outer: LocatorContext, options: FilterOptions | undefined): Query {
  const { hasText, hasNotText, has, hasNot, visible } = check.options(options, [
    'hasText',
    'hasNotText',
    'has',
    'hasNot',
    'visible',
  ]);
  return {
    by: 'filter',
    hasText: check.optional(hasText, (value) => check.pattern('hasText', value)),
    // Every text holds the empty one, yet in Playwright it excludes nothing.
    hasNotText: check.optional(hasNotText, (value) => check.pattern('hasNotText', value)) || undefined,
    has: check.optional(has, (value) => innerSelector(outer, 'has', value)),
    hasNot: check.optional(hasNot, (value) => innerSelector(outer, 'hasNot', value)),
    visible,
  };
}

/** The elements of a locator, as the driver takes them. */
export function elementOf({ target, selector }: LocatorContext): ElementTarget {
  return { target, selector };
}

/** A server in a renderer has no driver, and answers what it can by itself. */
export function hasDriver({ bridge }: LocatorContext): boolean {
  return bridge.connection.server?.kind !== 'renderer';
}
