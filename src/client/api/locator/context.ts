import { PenningError } from '../../../protocol/errors';
import type { Query, Selector } from '../../../protocol/selectors';
import type { Target } from '../../../protocol/messages';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import type { FrameLocator } from './frame-locator';
import type { Locator } from './locator';

/** A way to some elements: a document, and the queries to apply in it. */
export interface LocatorContext {
  readonly bridge: Bridge;
  readonly target: Extract<Target, { kind: 'page' }>;
  readonly selector: Selector;
  /** As the test wrote it. */
  readonly label: string;
  /** The classes that finding leads to. They are handed in because they build on one another. */
  readonly make: {
    locator(place: LocatorContext): Locator;
    frameLocator(place: LocatorContext): FrameLocator;
  };
}

/** The key under which a finder keeps its place. */
export const CONTEXT = Symbol('place');

/** Conditions that narrow a locator. */
export interface FilterOptions {
  /** The element has this text somewhere inside it. */
  hasText?: string | RegExp;
  hasNotText?: string | RegExp;
  /** This locator, started from the element, finds something. */
  has?: Locator;
  hasNot?: Locator;
  visible?: boolean;
}

/** The place of a locator that a test gave as `name`. */
export function contextOf(name: string, locator: unknown): LocatorContext {
  const place = (locator as { [CONTEXT]?: LocatorContext } | undefined)?.[CONTEXT];
  if (!place?.selector.length) throw check.wrong(name, 'a locator', locator);
  return place;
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
