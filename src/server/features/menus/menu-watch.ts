import { app, BaseWindow, Menu, Tray, type PopupOptions } from 'electron';
import { wrap } from '../../electron/wrap';

/** A context menu that is open. */
export interface Popup {
  menu: Menu;
  window: BaseWindow | undefined;
  /** Tells the app that the menu has closed, after `choice` if one was made. */
  close(choice?: () => void): void;
}

/** Follows the menus that Electron has no getter for: a window's own, the open popup, and the trays'. */
export class MenuWatch {
  popup: Popup | undefined;
  /** The `webContents` that have turned their menu's accelerators off. */
  readonly ignoringKeys = new WeakSet<object>();
  #ofWindows = new WeakMap<object, Menu | null>();
  readonly #ofTrays = new Map<Tray, Menu | null>();
  /** A menu that a tray shows just once, in place of its own. */
  #trayPopup: { tray: Tray; menu: Menu } | undefined;

  /** With `hidePopups`, a context menu is only recorded: a real one would take the keyboard and the mouse. */
  constructor(private readonly hidePopups: boolean) {
    for (const method of ['setMenu', 'removeMenu']) {
      wrap(BaseWindow.prototype, method, (original, args, window) => {
        original(...args);
        this.#ofWindows.set(window, args[0] instanceof Menu ? args[0] : null);
      });
    }
    // This replaces every window's menu, and not in every version by calling `setMenu`.
    wrap(Menu, 'setApplicationMenu', (original, args) => {
      original(...args);
      this.#ofWindows = new WeakMap();
    });
    // As on screen, a click elsewhere dismisses the menu.
    app.on('web-contents-created', (_event, contents) => {
      contents.on('input-event', (_inputEvent, { type }) => type === 'mouseDown' && this.popup?.close());
      wrap(contents, 'setIgnoreMenuShortcuts', (original, args) => {
        this.ignoringKeys[args[0] ? 'add' : 'delete'](contents);
        return original(...args);
      });
    });
    wrap(Menu.prototype, 'popup', (original, args, menu) => {
      const [options = {}] = args;
      // Electron throws for these.
      if (options === null || typeof options !== 'object' || BaseWindow.getAllWindows().length === 0)
        return original(...args);
      this.#popUp(menu, options);
      return hidePopups ? undefined : original(...args);
    });
    wrap(Menu.prototype, 'closePopup', (original, args, menu) => {
      if (this.popup?.menu === menu) this.popup.close();
      return original(...args);
    });
    wrap(Tray.prototype, 'setContextMenu', (original, args, tray) => {
      this.#ofTrays.set(tray, args[0] instanceof Menu ? args[0] : null);
      return original(...args);
    });
    wrap(Tray.prototype, 'popUpContextMenu', (original, args, tray) => {
      this.#trayPopup = args[0] instanceof Menu ? { tray, menu: args[0] } : undefined;
      return hidePopups ? undefined : original(...args);
    });
    wrap(Tray.prototype, 'closeContextMenu', (original, args, tray) => {
      if (this.#trayPopup?.tray === tray) this.closeTrayPopup();
      return original(...args);
    });
  }

  /** The menu bar of a window. */
  barOf(window: BaseWindow | undefined): Menu | null {
    const own = window && process.platform !== 'darwin' ? this.#ofWindows.get(window) : undefined;
    return own === undefined ? Menu.getApplicationMenu() : own;
  }

  /** The menu that a tray has popped up, or else that of the newest tray that has one. */
  tray(): Menu | undefined {
    if (this.#trayPopup?.tray.isDestroyed() === false) return this.#trayPopup.menu;
    for (const tray of this.#ofTrays.keys()) if (tray.isDestroyed()) this.#ofTrays.delete(tray);
    return [...this.#ofTrays.values()].findLast(Boolean) ?? undefined;
  }

  closeTrayPopup(): void {
    this.#trayPopup = undefined;
  }

  #popUp(menu: Menu, options: PopupOptions): void {
    this.popup?.close();
    const events = menu as unknown as NodeJS.EventEmitter;
    const emit = (event: string): unknown => events.emit(event, { preventDefault: () => undefined });
    const window = BaseWindow.getAllWindows().find((each) => each === options.window);
    const owner = window ?? BaseWindow.getFocusedWindow();
    const dismiss = (): void => popup.close();
    const popup: Popup = {
      menu,
      window,
      close: (choice) => {
        events.off('menu-will-close', dismiss);
        owner?.off('hide', dismiss).off('closed', dismiss);
        if (this.popup !== popup) return;
        this.popup = undefined;
        if (this.hidePopups) emit('menu-will-close');
        else if (choice) menu.closePopup();
        choice?.();
        if (this.hidePopups && typeof options.callback === 'function') options.callback();
      },
    };
    this.popup = popup;
    // A menu that is on screen closes by itself, and any menu goes with its window.
    events.on('menu-will-close', dismiss);
    owner?.on('hide', dismiss).on('closed', dismiss);
    if (this.hidePopups) emit('menu-will-show');
  }
}
