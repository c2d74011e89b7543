import type { MenuEntry } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { ask } from './ask';

/** A native menu: the menu bar, the last context menu, or the tray's. */
export class Menu {
  readonly #bridge: Bridge;
  readonly #which: string;

  /** @internal */
  constructor(bridge: Bridge, which: 'menu' | 'contextMenu' | 'tray') {
    this.#bridge = bridge;
    this.#which = which;
  }

  /** Chooses an item by the labels on the way to it, as in `click('File', 'Save')`. */
  click(...path: string[]): Promise<void> {
    const args = (): unknown[] => [
      this.#which,
      (path.length > 0 ? path : [undefined]).map((label) => check.text('a label', label)),
    ];
    return ask(this.#bridge.main, `app.${this.#which}`, path, {
      from: this.click,
      command: 'menuClick',
      args,
    });
  }

  /** The items, with their submenus. */
  items(): Promise<MenuEntry[]> {
    const order = { from: this.items, command: 'menuItems', args: [this.#which] };
    return ask(this.#bridge.main, `app.${this.#which}`, [], order);
  }
}
