/**
 * The build puts these in place of the globals of the same names, in all of the agents' code. A page may have declared
 * its own `Map` or `Symbol` before an agent arrives, so each is reached from a literal, or from the isolated world's sample.
 */
import { ask } from './portal';

type Globals = typeof window;

const samples = ask('samples');

/** Without an isolated world, a property of `window` at least escapes a page's `class` or `const` of that name. */
function recover<N extends keyof Globals & string>(name: N): Globals[N] {
  return (samples?.[name]?.constructor ?? window[name]) as Globals[N];
}

function nativeOr<T>(found: T | undefined, key: keyof T, fallback: Partial<T>): T {
  // A page's function of that name would inherit a native `apply`.
  const native = typeof found === 'object' && `${found?.[key]}`.includes('[native code]');
  return native ? (found as T) : (fallback as T);
}

const _Object = {}.constructor as ObjectConstructor;
const _Array = [].constructor as ArrayConstructor;
const _Function = _Object.constructor;
const _Symbol = _Object.getOwnPropertySymbols(_Array.prototype)[0]?.constructor;
const _Promise = (async (): Promise<void> => {})().constructor;
const [_String, _Number, _Boolean, _BigInt, _RegExp] = ['', 0, true, 0n, /./].map((each) => each.constructor);
const _isNaN = (value: unknown): boolean => _Object.is(+(value as number), 0 / 0);
const _URL = window.webkitURL;
const _globalThis = window;

// These two are no classes, so no sample leads to them. The fallbacks have only what chains use.
const _Math = nativeOr(window.Math, 'ceil', {
  min: (...numbers) => numbers.reduce((a, b) => (b < a ? b : a)),
  max: (...numbers) => numbers.reduce((a, b) => (b > a ? b : a)),
  abs: (number) => (number < 0 ? -number : number),
  ceil: (number) => (number % 1 > 0 ? number - (number % 1) + 1 : number - (number % 1 || 0)),
});
const _Reflect = nativeOr(window.Reflect, 'apply', {
  apply: (fn: () => unknown, self: unknown, args: unknown) => _Function.prototype.apply.call(fn, self, args),
  construct: (Class: new (...args: unknown[]) => object, args: unknown[]) => new Class(...args),
  set: (holder: object, key: PropertyKey, value: unknown) => !!_Object.assign(holder, { [key]: value }),
} as Partial<typeof window.Reflect>);

export {
  _Array as Array,
  _BigInt as BigInt,
  _Boolean as Boolean,
  _Function as Function,
  _globalThis as globalThis,
  _isNaN as isNaN,
  _Math as Math,
  _Number as Number,
  _Object as Object,
  _Promise as Promise,
  _Reflect as Reflect,
  _RegExp as RegExp,
  _String as String,
  _Symbol as Symbol,
  _URL as URL,
};
export const [Map, Set, Date, ArrayBuffer] = (['Map', 'Set', 'Date', 'ArrayBuffer'] as const).map(recover);
export const [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError] = (
  ['Error', 'EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError'] as const
).map(recover);
export const [Uint8Array, Uint16Array, Uint32Array] = (
  ['Uint8Array', 'Uint16Array', 'Uint32Array'] as const
).map(recover);
