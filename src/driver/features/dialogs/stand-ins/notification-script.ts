import type { Channel } from './channel-script';

/** What a page says of a notification. `key` tells it from the others of its world. */
export type NotificationRequest =
  | { method: 'showNotification'; key: number; title: string; body: string; tag: string; origin: string }
  | { method: 'closeNotification'; key: number };

/**
 * Makes `new Notification()` tell the driver in place of the system. The driver answers when the test clicks.
 * It runs in pages as source text, so it stands alone.
 */
export function notificationStandIn({ ask, wrap }: Channel): void {
  if (typeof Notification !== 'function') return;
  const [Native, NativeEvent, NativeTarget, clone] = [Notification, Event, EventTarget, structuredClone];
  const requestPermission = Native.requestPermission.bind(Native);
  const closers = new WeakMap<object, () => void>();
  let count = 0;

  const addHandlerProperty = (target: EventTarget, type: string): void => {
    let handler: EventListener | null = null;
    const listener = (event: Event): void => handler?.call(target, event);
    Object.defineProperty(target, `on${type}`, {
      configurable: true,
      get: () => handler,
      set(value: unknown) {
        handler = typeof value === 'function' ? (value as EventListener) : null;
        target[handler ? 'addEventListener' : 'removeEventListener'](type, listener);
      },
    });
  };

  const show = async (made: Notification): Promise<void> => {
    const fire = (type: string): boolean => made.dispatchEvent(new NativeEvent(type));
    // Electron asks both of the session's permission handlers before it shows one.
    const permission = await (Native.permission === 'granted' ? requestPermission() : 'denied');
    if (permission !== 'granted') return void fire('error');
    const key = ++count;
    const { title, body, tag } = made;
    const clicked = ask('showNotification', { key, title, body, tag, origin: location.origin });
    closers.set(made, () => {
      closers.set(made, () => undefined);
      void ask('closeNotification', { key }).then(() => fire('close'));
    });
    fire('show');
    await clicked;
    fire('click');
  };

  const StandIn = new Proxy(Native, {
    construct(_native, args: [unknown?, Record<string, unknown>?], newTarget) {
      const options = args[1] ?? {};
      const refused =
        args.length === 0 ||
        typeof options !== 'object' ||
        (options.actions as unknown[] | undefined)?.length ||
        (options.renotify && !options.tag) ||
        (options.silent && options.vibrate !== undefined) ||
        ![undefined, 'auto', 'ltr', 'rtl'].includes(options.dir as string);
      // The browser throws its own error for these.
      if (refused) return Reflect.construct(Native, args, newTarget) as object;
      const text = (value: unknown = ''): string => `${value as string}`;
      const address = (value: unknown): string =>
        Object.assign(document.createElement('a'), value ? { href: text(value) } : {}).href;
      const fields = {
        title: `${args[0] as string}`,
        body: text(options.body),
        tag: text(options.tag),
        lang: text(options.lang),
        dir: options.dir ?? 'auto',
        icon: address(options.icon),
        badge: address(options.badge),
        image: address(options.image),
        data: clone(options.data ?? null),
        silent: Boolean(options.silent),
        renotify: Boolean(options.renotify),
        requireInteraction: Boolean(options.requireInteraction),
        timestamp: options.timestamp ?? Date.now(),
        vibrate: [options.vibrate ?? []].flat(),
        actions: [],
      };
      const made = Reflect.construct(NativeTarget, [], newTarget) as Notification;
      for (const [name, value] of Object.entries(fields))
        Object.defineProperty(made, name, { value, configurable: true });
      for (const type of ['click', 'show', 'error', 'close']) addHandlerProperty(made, type);
      // As in the browser, `close()` does nothing until it shows.
      closers.set(made, () => undefined);
      void show(made);
      return made;
    },
  });
  wrap(Native.prototype, 'close', (call, args, self) => (closers.get(self as object) ?? call)(args));
  Native.prototype.constructor = window.Notification = StandIn;
}
