import { encode } from '../../../protocol/codec/encode';
import type { Encoded } from '../../../protocol/messages';
import { Finder } from './finder';
import type { Locator } from './locator';
import type { LocatorContext } from './context';

/** The document in an iframe. The iframe is looked for at each use, so it may come late, or be replaced. */
export class FrameLocator extends Finder {
  readonly #owner: LocatorContext;

  /** @internal */
  constructor(owner: LocatorContext) {
    const frames = [...(owner.target.frames ?? []), JSON.parse(encode(owner.selector)) as Encoded];
    super({ ...owner, target: { ...owner.target, frames }, selector: [] });
    this.#owner = owner;
  }

  /** The iframe element itself. */
  owner(): Locator {
    return this.#owner.make.locator(this.#owner);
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
}
