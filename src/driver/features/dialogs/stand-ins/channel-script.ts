/** This runs in pages as source text, so each function uses nothing from outside itself. */

/** The way from a page's stand-ins to the driver. */
export interface Channel {
  /** Sends a request, and gives the driver's answer. */
  ask: <T>(method: string, details?: object) => Promise<T>;
  /** Sends a request that needs no answer. It arrives even if this frame is removed at once. */
  tell: (method: string, details: object) => void;
  /** Replaces a method. `around` gets a function that calls the original. */
  wrap: (
    holder: object,
    key: string,
    around: (call: (args: unknown[]) => unknown, args: unknown[], self: unknown) => unknown,
  ) => void;
}

/** Puts stand-ins into the window that it runs in. */
export type StandIn = (channel: Channel) => void;

/** What the script leaves on a window, in a property that is not enumerable. */
interface Installed {
  connect(): void;
  tell: Channel['tell'];
  settle(id: number, answer: unknown): void;
}

/**
 * Installs stand-ins, once for each world. Requests go through the binding `name`, which is taken out of the page's
 * sight. It may arrive only after the page's first scripts: requests wait for it, and running this again finds it.
 * Electron reconnects the debugger when a frame is made, and loses what is under way, so a new binding gets every
 * unanswered request again.
 */
export function installStandIns(name: string, standIns: StandIn[]): void {
  const scope = window as unknown as Record<string, unknown>;
  const mark = `${name}_installed`;
  if (scope[mark]) return (scope[mark] as Installed).connect();
  const [{ stringify }, { apply, defineProperty }, NativePromise, NativeProxy] = [
    JSON,
    Reflect,
    Promise,
    Proxy,
  ];
  const waiting: Record<string, { text: string; resolve: (answer: never) => void }> = {
    __proto__: null as never,
  };
  let send: ((text: string) => void) | undefined;
  let count = 0;

  const connect = (): void => {
    if (!scope[name]) return;
    send = scope[name] as typeof send;
    delete scope[name];
    for (const id in waiting) send?.(waiting[id]?.text ?? '');
  };
  const settle = (id: number, answer: unknown): void => {
    waiting[id]?.resolve(answer as never);
    delete waiting[id];
  };
  const channel: Channel = {
    ask: (method, details) =>
      new NativePromise((resolve) => {
        // Without a prototype, no `toJSON` of the page's is found.
        const text = stringify({ __proto__: null, ...details, id: ++count, method });
        waiting[count] = { text, resolve };
        if (send) send(text);
        else connect();
      }),
    tell(method, details) {
      const holder = send ? undefined : window.frameElement?.ownerDocument.defaultView;
      const outer = holder && (holder as unknown as typeof scope)[mark];
      if (outer) (outer as Installed).tell(method, details);
      else void channel.ask(method, details);
    },
    wrap(holder, key, around) {
      const methods = holder as Record<string, ((...args: unknown[]) => unknown) | undefined>;
      const original = methods[key];
      if (typeof original !== 'function') return;
      methods[key] = new NativeProxy(original, {
        apply: (target, self, args: unknown[]) => around((given) => apply(target, self, given), args, self),
      });
    },
  };
  defineProperty(scope, mark, { value: { connect, settle, tell: channel.tell } });
  connect();
  for (const standIn of standIns) standIn(channel);
}
