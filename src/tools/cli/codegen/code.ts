/** JavaScript for `codegen`. Users' text gets into code only through `literal`. */

/** A value as source text. `ofText` gives the code for each string in it. */
export function literal(value: unknown, ofText = quoted): string {
  if (value instanceof Coded) return value.code;
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value)) return `[${value.map((each) => literal(each, ofText)).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    return `{ ${entries.map(([key, inner]) => `${keyOf(key)}: ${literal(inner, ofText)}`).join(', ')} }`;
  }
  return typeof value === 'string' ? ofText(value) : String(value);
}

/** Written plainly, `__proto__` would set the prototype. */
function keyOf(key: string): string {
  return key === '__proto__' ? `[${quoted(key)}]` : /^[a-z_$][\w$]*$/i.test(key) ? key : quoted(key);
}

function quoted(text: string): string {
  const inside = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (sign) => ESCAPES[sign] ?? sign);
  return `'${inside}'`;
}

const ESCAPES: Record<string, string> = { '\\"': '"', "'": "\\'", '\u2028': '\\u2028', '\u2029': '\\u2029' };

type Method = (...args: never[]) => unknown;
type Methods<T> = { [K in keyof T]: T[K] extends Method ? K : never }[keyof T] & string;
type OrCoded<Args> = { [At in keyof Args]: Args[At] | Coded<Args[At]> };
type Signature<T, K extends keyof T> = Extract<T[K], Method>;

/** A thing of the client API, together with the code that gives it, so that the two cannot drift apart. */
export class Coded<T> {
  constructor(
    readonly value: T,
    readonly code: string,
  ) {}

  /** Calls a method, and writes that call. An argument may bring its own code. */
  call<K extends Methods<T>>(
    method: K,
    ...args: OrCoded<Parameters<Signature<T, K>>>
  ): Coded<ReturnType<Signature<T, K>>> {
    const values = args.map((each): unknown => (each instanceof Coded ? each.value : each));
    const value = (this.value[method] as Method)(...(values as never[])) as ReturnType<Signature<T, K>>;
    return new Coded(value, `${this.code}.${method}(${args.map((each) => literal(each)).join(', ')})`);
  }
}
