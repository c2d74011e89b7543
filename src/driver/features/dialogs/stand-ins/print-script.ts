import type { Channel } from './channel-script';

/** Makes printing return at once, as if its dialog were cancelled. It runs in pages as source text, so it stands alone. */
export function printStandIn({ tell, wrap }: Channel): void {
  const replaceIn = (target: typeof window): void => {
    const fire = (type: string): void => {
      const event = target.document.createEvent('Event');
      event.initEvent(type);
      target.dispatchEvent(event);
    };
    let printing = false;
    const print = (): void => {
      if (printing) return;
      printing = true;
      tell('print', { title: target.document.title });
      fire('beforeprint');
      printing = false;
      fire('afterprint');
    };
    wrap(target, 'print', print);
    wrap(
      Object.getPrototypeOf(Object.getPrototypeOf(target.document)) as object,
      'execCommand',
      (call, args) =>
        typeof args[0] === 'string' && args[0].toLowerCase() === 'print' ? (print(), true) : call(args),
    );
  };
  replaceIn(window);
  // A page can write to a new window and print it before the driver has heard of that window.
  wrap(window, 'open', (call, args) => {
    const opened = call(args) as typeof window | null;
    try {
      if (opened?.location.href === 'about:blank' && opened.parent === opened) replaceIn(opened);
    } catch {
      // It is of another origin, so this page cannot print it.
    }
    return opened;
  });
}
