import { invalidArgument } from '../../protocol/errors';
import { keyedStep, stepWith } from './arguments';
import { freeze, MARKERS, withCall } from './markers';
import { isExpect, isMatcher, notAwaited } from './matchers';
import { printChain, printKey } from './print';
import { Recording, RECORDING, recordingOf, type Origin } from './recording';
import { captureSite, pointAt, type CallSite } from './site';

type Handler = ((value: unknown) => unknown) | undefined;
type Method = (...args: unknown[]) => unknown;

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
// What test frameworks read to learn whether a value is one of their own kinds.
const PROBES = /^(asymmetricMatch|\$\$typeof|_isMockFunction|@@__IMMUTABLE_\w+__@@)$/;
const DISPOSE = /^(Symbol|nodejs)\.asyncDispose$/;

// Node's `inspect` looks past a proxy at its target, but calls this with the proxy.
const printable = {
  [INSPECT](this: unknown): string {
    const recording = recordingOf(this);
    return recording ? printChain(recording) : 'chain';
  },
};
// A bound function can be called and constructed, and has no `prototype` that a proxy would have to report.
const CALLABLE: object = Object.assign(function (): void {}.bind(undefined), printable);

function refuse(message: string, boundary: (...args: never[]) => unknown): never {
  throw pointAt(invalidArgument(message), captureSite(boundary));
}

function marker(recording: Recording, name: string): Method | undefined {
  const apply = MARKERS.get(name);
  if (!apply) return undefined;
  return function mark(...args): unknown {
    const site = captureSite(mark);
    try {
      const result = apply(recording, site, args);
      return result instanceof Recording ? chainOf(result, true) : result;
    } catch (error) {
      throw pointAt(error, site);
    }
  };
}

/** The traps of one chain. They are called as methods; `captureSite` only needs to know which is running. */
class Traps implements ProxyHandler<object> {
  constructor(
    private readonly recording: Recording,
    /** Whether the last thing written was a call, of a function or a marker. */
    private readonly called: boolean,
  ) {}

  get #thenable(): boolean {
    return this.recording.size > 0 || this.recording.origin.first !== undefined;
  }

  get(_target: object, key: string | symbol): unknown {
    const { recording } = this;
    if (typeof key === 'symbol') return this.#symbol(key);
    if (key === 'then') {
      if (!this.#thenable) return undefined;
      // `await` reads `then` on the test's own line, and calls it later from an empty stack.
      const site = captureSite(TRAPS.get);
      return (onValue: Handler, onError: Handler) =>
        recording.origin.scope.send(recording, site).then(onValue, onError);
    }
    if (PROBES.test(key)) return undefined;
    return marker(recording, key) ?? chainOf(recording.plus(keyedStep('get', key)));
  }

  #symbol(key: symbol): unknown {
    const { recording } = this;
    if (key === RECORDING) return recording;
    if (key === INSPECT) return () => printChain(recording);
    if (key === Symbol.toPrimitive || (key === Symbol.iterator && isExpect(captureSite(TRAPS.get)))) {
      return function convert(): never {
        refuse(notAwaited(printChain(recording), key, captureSite(convert)), convert);
      };
    }
    const kept = recording.origin.kept !== undefined && recording.size === 0;
    return kept && DISPOSE.test(key.description ?? '') ? marker(recording, '_release') : undefined;
  }

  has(_target: object, key: string | symbol): boolean {
    return key === 'then' && this.#thenable;
  }

  apply(_target: object, self: unknown, args: unknown[]): unknown {
    const { recording } = this;
    const site = captureSite(TRAPS.apply);
    if (self === undefined && args.length === 0 && this.#thenable && isMatcher(site))
      return this.#forMatcher(site);
    const step = stepWith(recording.origin.scope, 'call', args);
    const probe = recording.step?.key === 'toJSON' || recording.step?.key === 'inspect';
    return chainOf(probe ? recording.plus({ ...step, probe }) : withCall(recording, step, site), true);
  }

  /**
   * `assert.rejects(chain)` and `expect(chain).rejects` call the chain, since it is a function, and want an
   * object with `then`. That call must add no step that fails: it calls only a property that is a function.
   */
  #forMatcher(site: CallSite): object {
    const { recording } = this;
    const meant = this.called
      ? recording
      : withCall(recording, stepWith(recording.origin.scope, 'call', [], ',"optional":true'), site);
    return new Proxy(printable, new Traps(meant, true));
  }

  construct(_target: object, args: unknown[]): object {
    const { recording } = this;
    if (args.length === 0) return chainOf(freeze(recording));
    const site = captureSite(TRAPS.construct);
    return chainOf(withCall(recording, stepWith(recording.origin.scope, 'new', args), site), true);
  }

  set(_target: object, key: string | symbol): never {
    const path = printChain(this.recording) + printKey(String(key));
    refuse(`= cannot reach the app. Write await ${path}._set(value)`, TRAPS.set);
  }

  deleteProperty(_target: object, key: string | symbol): never {
    const advice = `await ${printChain(this.recording)}._run((object) => delete object${printKey(String(key))})`;
    refuse(`delete cannot reach the app. Write ${advice}`, TRAPS.deleteProperty);
  }
}

const TRAPS = Traps.prototype as unknown as Record<
  'get' | 'apply' | 'construct' | 'set' | 'deleteProperty',
  Method
>;

/** The proxy for a recording. `called` says that the last thing written was a call. */
export function chainOf(recording: Recording, called = false): object {
  return new Proxy(CALLABLE, new Traps(recording, called));
}

/** The proxy that chains from `origin` start at. `T` is the type that it stands for. */
export function rootOf<T>(origin: Origin): T {
  return chainOf(new Recording(origin)) as T;
}
