import { Tray } from 'electron';
import { fault } from '../../../chain/run/fault';
import { wrap } from '../../electron/wrap';

const NO_KEYS = { shiftKey: false, ctrlKey: false, altKey: false, metaKey: false };

/** Electron has no list of trays, so this notes those that get a listener. Gives the way to find the newest that takes clicks. */
export function followTrayIcons(): () => Tray {
  const trays = new Set<Tray>();
  // `once` and `prependOnceListener` go through these.
  for (const method of ['on', 'addListener', 'prependListener']) {
    wrap(Tray.prototype, method, (original, args, tray) => {
      trays.add(tray);
      return original(...args);
    });
  }
  return () => {
    for (const tray of trays) if (tray.isDestroyed()) trays.delete(tray);
    const tray = [...trays].findLast((each) => each.listenerCount('click') > 0);
    if (tray) return tray;
    throw fault({
      code: 'element_not_found',
      message: 'the app has no tray icon that listens for "click"',
      hint: "To choose from the tray's menu, use app.tray.click(label).",
    });
  };
}

/** Emits what a click in the middle of the icon does. */
export function clickIcon(tray: Tray): void {
  const bounds = tray.getBounds();
  const position = { x: bounds.x + (bounds.width >> 1), y: bounds.y + (bounds.height >> 1) };
  tray.emit('click', { ...NO_KEYS, triggeredByAccelerator: false }, bounds, position);
}
