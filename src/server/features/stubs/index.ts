import { syncBuiltinESMExports } from 'node:module';
import { fault, missingHint } from '../../../chain/run/fault';
import type { Handlers } from '../../../chain/run/job';
import type { Feature } from '../../../driver/pages/feature';
import { printCall } from '../../../driver/pages/timeline';
import { newRealmId } from '../../../driver/runtime/node-realm';
import { RingBuffer } from '../../../protocol/collections/ring-buffer';
import type { stubCommands } from '../../../protocol/commands/main';
import { invalidArgument } from '../../../protocol/errors';
import { preview } from '../../../protocol/text/preview';
import type { Method } from '../../electron/wrap';
import type { MainContext } from '../main-context';
import { Copies } from '../../recording/copies';
import { returnsPromise } from './returns-promise';

const MAX_CALLS = 10_000;
const MAX_CALLS_SIZE = 8_000_000;

/** One replaced function. Stubs of the same function lie on one another, and may be restored in any order. */
class Stub {
  readonly calls = new RingBuffer<Copies>(MAX_CALLS, MAX_CALLS_SIZE);
  active = true;
  readonly proxy: Method;
  /** Undefined when the holder only inherited the function. */
  readonly #before: PropertyDescriptor | undefined;
  readonly #original: Method;
  readonly #async: boolean;

  constructor(
    readonly holder: object,
    readonly key: string,
    replacement: unknown,
    onCall: (args: Copies) => void,
  ) {
    const original = (this.#original = Reflect.get(holder, key) as Method);
    const below = stubsByProxy.get(original);
    this.#async = below ? below.#async : returnsPromise(holder, key, original);
    const answer = (self: unknown, args: unknown[]): unknown => {
      const copies = new Copies(args);
      this.calls.add(copies, copies.size);
      onCall(copies);
      const result: unknown =
        typeof replacement === 'function' ? Reflect.apply(replacement, self, args) : replacement;
      return this.#async ? Promise.resolve(result) : result;
    };
    // The app may have kept the proxy, so after `restore` it leads to the original.
    this.proxy = new Proxy(original, {
      apply: (target, self, args: unknown[]) =>
        this.active ? answer(self, args) : Reflect.apply(target, self, args),
      construct: (target, args: unknown[]) =>
        Object(this.active ? answer(undefined, args) : Reflect.construct(target, args)) as object,
    });
    this.#before = Object.getOwnPropertyDescriptor(holder, key);
    const descriptor = {
      value: this.proxy,
      writable: true,
      configurable: true,
      enumerable: this.#before?.enumerable,
    };
    // Electron's `screen` is a proxy that passes on an assignment, but not a definition.
    const defined =
      Reflect.defineProperty(holder, key, descriptor) && Reflect.get(holder, key) === this.proxy;
    if (!defined && (!Reflect.set(holder, key, this.proxy) || Reflect.get(holder, key) === original)) {
      throw invalidArgument(`${key} is read-only, so it cannot be replaced. Stub a function that it calls`);
    }
    stubsByProxy.set(this.proxy, this);
    // An ES module's named imports from Node's own modules follow only now.
    syncBuiltinESMExports();
  }

  restore(): void {
    this.active = false;
    const { holder, key } = this;
    for (
      let top;
      (top = stubsByProxy.get(Reflect.get(holder, key) as Method)) && !top.active && top.holder === holder;
    ) {
      if (!top.#before) Reflect.deleteProperty(holder, key);
      else if (!Reflect.defineProperty(holder, key, top.#before) || top.#before.set)
        Reflect.set(holder, key, top.#original);
      stubsByProxy.delete(top.proxy);
    }
    syncBuiltinESMExports();
  }
}

const stubsByProxy = new WeakMap<Method, Stub>();

/** Why the app would never call a stub on `holder`. `again` is what a second reading of the same path gave. */
function whyUnseen(holder: object, key: string, again: unknown): string | undefined {
  const electron = require('electron') as object;
  if (holder === electron || Object.getPrototypeOf(holder) === electron) {
    return key in electron
      ? `the classes of the electron module cannot be replaced. Stub a method, as in '${key}.prototype.…'`
      : `each module of the app has its own ${key}. Stub a function of the module that it loads`;
  }
  if (again === holder) return undefined;
  return 'its path gives a new object each time that it is read. Stub the method on its prototype, or a function that it calls';
}

/** The stubs of every client. Each goes when its client leaves. */
export function stubsFeature({ pages }: MainContext): Feature<typeof stubCommands> {
  const byId = new Map<string, Stub>();
  const commands: Handlers<typeof stubCommands> = {
    stub(job, holder, key, name, replacement, ...readings) {
      const found = (holder as Record<string, unknown> | undefined)?.[key];
      if (typeof found !== 'function') {
        const message = `${name} is not a function${found === undefined ? '' : `: it is ${preview(found)}`}`;
        throw fault({ code: 'undefined_property', message, hint: missingHint(holder, 'it', key) });
      }
      const [, again = holder] = readings;
      const reason = whyUnseen(holder as object, key, again);
      if (reason) throw invalidArgument(`a stub of ${name} would see no call: ${reason}`);
      const id = newRealmId();
      const stub = new Stub(holder as object, key, replacement, (args) =>
        pages.timeline.note(() => ({ kind: 'stub', source: 'main', text: printCall(name, args.values()) })),
      );
      byId.set(id, stub);
      job.session.cleanups.add(() => byId.delete(id) && stub.restore());
      return id;
    },
    stubCalls: (_job, id) => {
      const stub = byId.get(id);
      if (!stub) throw invalidArgument('this stub went when the app restarted, or the connection was cut');
      return stub.calls.list().map((copies) => copies.values());
    },
    stubRestore: (_job, id) => byId.get(id)?.restore(),
  };
  return { commands, reset: () => byId.forEach((stub) => stub.restore()) };
}
