/** The signature of a command, as its sender sees it. */
export type Signature = (...args: never) => unknown;

/** What the sender and the driver must know about a command besides its types. */
export interface Traits {
  /** It changes nothing, so it is sent again if its document is replaced. */
  repeats?: boolean;
  /** It needs the page's own JavaScript objects, so it does not run in the isolated world. */
  pageWorld?: boolean;
  /** Its answer is true on Chromium's error page too, where other commands wait. */
  anyDocument?: boolean;
  /** It does not wait for its element, and so does not wait for the element's iframe either. */
  immediate?: boolean;
  /** It enters text or a key that may be part of a password. It then replies `true` for a password field. */
  enters?: 'text' | 'key';
}

/** One of Penning's own operations. The sender and the handler are both typed from it. */
export interface Command<S extends Signature = Signature> extends Traits {
  /** Its `key` on the wire. */
  name: string;
  runsIn: 'page' | 'driver' | 'main';
  /** Exists in the types only. */
  signature?: S;
}

/** The arguments of a command. */
export type ArgumentsOf<C> = C extends Command<infer S> ? Parameters<S> : never;
/** The result of a command. */
export type ResultOf<C> = C extends Command<infer S> ? ReturnType<S> : never;

/** Declares an entry of a table, which gives it its name and its place. */
export function command<S extends Signature>(traits: Traits = {}): Command<S> {
  return traits as Command<S>;
}

/** Declares commands that run in one place and have one set of handlers. */
export function commandTable<T extends Record<string, Command>>(runsIn: Command['runsIn'], table: T): T {
  for (const [name, entry] of Object.entries(table)) Object.assign(entry, { name, runsIn });
  return table;
}
