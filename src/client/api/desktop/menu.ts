import { menuCommands, type MenuName } from '../../../protocol/commands/main';
import type { MenuEntry } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type Caller } from '../../calls/send';

/** A native menu: the menu bar, the last context menu, or the tray's. */
export class Menu {
  readonly #caller: Caller;
  readonly #name: MenuName;

  /** @internal */
  constructor(bridge: Bridge, name: MenuName) {
    this.#caller = { bridge, label: `app.${name}`, target: { kind: 'root' } };
    this.#name = name;
  }

  /** Chooses an item by the labels on the way to it, as in `click('File', 'Save')`. */
  click(...path: string[]): Promise<void> {
    const labels = (): string[] =>
      (path.length > 0 ? path : [undefined]).map((label) => check.text('a label', label));
    return send(this.#caller, menuCommands.menuClick, {
      from: this.click,
      written: path,
      args: () => [this.#name, labels()],
    });
  }

  /** The items, with their submenus. */
  items(): Promise<MenuEntry[]> {
    return send(this.#caller, menuCommands.menuItems, { from: this.items, args: () => [this.#name] });
  }
}

/** The tray's menu and its icon. */
export class Tray extends Menu {
  readonly #caller: Caller;

  /** @internal */
  constructor(bridge: Bridge) {
    super(bridge, 'tray');
    this.#caller = { bridge, label: 'app.tray', target: { kind: 'root' } };
  }

  /** Clicks the icon of the newest tray that listens for `click`. */
  clickIcon(): Promise<void> {
    return send(this.#caller, menuCommands.trayClickIcon, { from: this.clickIcon, args: () => [] });
  }
}
