/** JavaScript for `codegen`. Users' text gets into code only through `literal`. */

/** A value as source text. */
export function literal(value: unknown): string {
  if (value instanceof RegExp) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    return `{ ${entries.map(([key, inner]) => `${key}: ${literal(inner)}`).join(', ')} }`;
  }
  if (typeof value !== 'string') return String(value);
  const inside = JSON.stringify(value)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (sign) => ESCAPES[sign] ?? sign);
  return `'${inside}'`;
}

const ESCAPES: Record<string, string> = { '\\"': '"', "'": "\\'", '\u2028': '\\u2028', '\u2029': '\\u2029' };

type Method = (...args: never[]) => unknown;
type Methods<T> = { [K in keyof T]: T[K] extends Method ? K : never }[keyof T] & string;
type Signature<T, K extends keyof T> = Extract<T[K], Method>;

/** A thing of the client API, together with the code that gives it, so that the two cannot drift apart. */
export class Coded<T> {
  constructor(
    readonly value: T,
    readonly code: string,
  ) {}

  /** Calls a method, and writes that call. */
  call<K extends Methods<T>>(
    method: K,
    ...args: Parameters<Signature<T, K>>
  ): Coded<ReturnType<Signature<T, K>>> {
    const value = (this.value[method] as Method)(...(args as never[])) as ReturnType<Signature<T, K>>;
    return new Coded(value, `${this.code}.${method}(${args.map(literal).join(', ')})`);
  }
}
