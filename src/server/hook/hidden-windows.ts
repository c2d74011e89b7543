import type { App, BaseWindow } from 'electron';
import { windowInitMethod } from '../../driver/runtime/internals';
import { skippingReadOnly, wrap } from '../electron/wrap';

/**
 * Keeps windows off the screen where there is no private display. A constructor's `show: true` cannot be
 * intercepted, so such a window is transparent until it is hidden again.
 */
export function keepWindowsHidden(app: App, base?: typeof BaseWindow): void {
  app.dock?.hide();
  const seen = new WeakSet<BaseWindow>();
  const keepHidden = (window: BaseWindow): void => {
    if (seen.has(window)) return;
    seen.add(window);
    const hide = (): void => {
      if (!window.isDestroyed()) window.hide();
    };
    window.setOpacity(0);
    window.show = window.showInactive = () => undefined;
    window.on('show', hide);
    // The constructor shows the window after this event, and not every system reports that.
    process.nextTick(hide);
  };
  app.on('browser-window-created', (_event, window) => keepHidden(window));
  if (!base) return;
  skippingReadOnly(() =>
    wrap(base.prototype, windowInitMethod(base.prototype), (original, args, window) => {
      original(...args);
      keepHidden(window);
    }),
  );
}
