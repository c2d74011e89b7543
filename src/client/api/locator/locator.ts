import { encode } from '../../../protocol/codec/encode';
import type { Encoded } from '../../../protocol/messages';
import * as check from '../../calls/checks';
import { SUBJECT } from '../internals';
import { Actionable } from './actionable';
import { CONTEXT, filterQuery, innerSelector, type FilterOptions, type LocatorContext } from './context';
import { Finder } from './finder';
import { Subject } from './subject';

/**
 * A way to find elements, looked up afresh at each use. An action waits until exactly one element matches,
 * and that one is visible, enabled and not covered; its input is trusted.
 */
export class Locator extends Actionable<Locator, FrameLocator> {
  /** @internal */
  get [SUBJECT](): Subject {
    return new Subject('locator', this[CONTEXT]);
  }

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
    return new FrameLocator(this[CONTEXT]);
  }

  /** @internal */
  protected locatorAt(context: LocatorContext): Locator {
    return new Locator(context);
  }

  /** @internal */
  protected frameLocatorAt(owner: LocatorContext): FrameLocator {
    return new FrameLocator(owner);
  }
}

/** The document in an iframe. The iframe is looked for at each use, so it may come late, or be replaced. */
export class FrameLocator extends Finder<Locator, FrameLocator> {
  readonly #owner: LocatorContext;

  /** @internal */
  constructor(owner: LocatorContext) {
    const frames = [...(owner.target.frames ?? []), JSON.parse(encode(owner.selector)) as Encoded];
    super({ ...owner, target: { ...owner.target, frames }, selector: [] });
    this.#owner = owner;
  }

  /** The iframe element itself. */
  owner(): Locator {
    return new Locator(this.#owner);
  }

  /** The first of the iframes that match. */
  first(): FrameLocator {
    return this.nth(0);
  }

  /** The last of the iframes that match. */
  last(): FrameLocator {
    return this.nth(-1);
  }

  /** The iframe at this index, from 0, among those that match. */
  nth(index: number): FrameLocator {
    return this.owner().nth(index).contentFrame();
  }

  /** @internal */
  protected locatorAt(context: LocatorContext): Locator {
    return new Locator(context);
  }

  /** @internal */
  protected frameLocatorAt(owner: LocatorContext): FrameLocator {
    return new FrameLocator(owner);
  }
}
