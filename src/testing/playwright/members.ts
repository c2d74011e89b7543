/** The core's pages, frames and locators become Playwright's in place, so each stays one object wherever it turns up. */
import type { Untyped } from '../../index';
import { refuseTheRest, type InterfaceName } from './unsupported/refuse';

/** The members that each kind of object gains. A page gains those of a frame too. Fill them before the first use. */
export const layers = { page: {}, frame: {}, locator: {}, frameLocator: {} };

/** For each of the core's prototypes, the one that extends it. */
const extended = new WeakMap<object, object>();
const complete = new WeakSet<object>();
const originals = new WeakMap<object, object>();

/** Puts members between an object and its class. What a suite assigns to the object still comes first. */
export function extend<T extends object>(object: T, ...tables: object[]): T {
  const prototype = Object.getPrototypeOf(object) as object;
  if (originals.has(prototype)) return object;
  if (!extended.has(prototype)) {
    const layer = Object.create(prototype) as object;
    for (const table of tables) Object.defineProperties(layer, Object.getOwnPropertyDescriptors(table));
    extended.set(prototype, layer);
    originals.set(layer, prototype);
  }
  return Object.setPrototypeOf(object, extended.get(prototype) as object) as T;
}

/** As `extend`, and the rest of Playwright's interface `kind` then fails with `unsupported`. */
export function extendAs<T extends object>(kind: InterfaceName, object: T, ...tables: object[]): T {
  const layer = Object.getPrototypeOf(extend(object, ...tables)) as object;
  if (!complete.has(layer)) complete.add(refuseTheRest(layer, kind));
  return object;
}

/** An object with the core's own methods, as `super` would give them. */
export function core<T extends object>(object: T): T {
  const prototype = Object.getPrototypeOf(object) as object;
  return new Proxy(object, {
    get: (_object, name) =>
      (Reflect.get(originals.get(prototype) ?? prototype, name) as () => unknown).bind(object),
  });
}

/** A table with a method for each name. Each has its name, which failures and steps print. */
export function methods<This>(
  names: readonly string[],
  run: (self: This, name: string, args: Untyped[]) => unknown,
): Record<string, (this: This, ...args: Untyped[]) => unknown> {
  const method = (name: string): object => ({
    [name](this: This, ...args: Untyped[]): unknown {
      return run(this, name, args);
    },
  });
  return Object.assign({}, ...names.map(method)) as ReturnType<typeof methods<This>>;
}

/** Calls a method by its name. */
export function call(object: object, name: string, args: unknown[]): Untyped {
  return (Reflect.get(object, name) as (...args: unknown[]) => unknown).apply(object, args);
}
