// What JSON must escape, and surrogates, since a lone one would not survive UTF-8.
const SPECIAL = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;
const EVERY_SPECIAL = new RegExp(SPECIAL.source, 'g');

/** Whether a function is the engine's own, not a page's replacement or polyfill. */
export function isNative(fn: unknown): boolean {
  return (
    typeof fn === 'function' && /\[native code\]\s*\}$/.test(Function.prototype.toString.call(fn).slice(-40))
  );
}

const found = (globalThis as { JSON?: Partial<JSON> }).JSON?.stringify;
const stringify = isNative(found) && found?.name === 'stringify' ? found : undefined;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A string as JSON, whatever the page has done to `JSON`. */
export function quote(text: string): string {
  if (!SPECIAL.test(text)) return `"${text}"`;
  return stringify ? stringify(text) : `"${text.replace(EVERY_SPECIAL, escape)}"`;
}
