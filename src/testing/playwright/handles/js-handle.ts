import { RECORDING } from '../../../chain/record/recording';
import { toFunction } from '../../../client/calls/source-function';

/** A chain to a value of any type, as far as handles use one. */
export interface AnyChain extends PromiseLike<unknown> {
  _run(fn: unknown, ...args: unknown[]): AnyChain;
  _prop(name: string): AnyChain;
  _until(test: undefined, options: { timeout?: number }): AnyChain;
  _keep(): Promise<KeptValue>;
}

/** What `_keep()` gives. */
export interface KeptValue extends Omit<AnyChain, 'then'> {
  readonly [RECORDING]: unknown;
  _release(): Promise<void>;
}

/** Makes the handle of a kept value, of the class that suits the value. */
export type HandleFactory = (kept: KeptValue) => Promise<JSHandle>;

/** Runs in the app. Gives whether a value is a DOM node, and how Playwright prints it. */
export function inspect(value: unknown): [isNode: boolean, preview: string] {
  if (typeof value !== 'object' || value === null) return [false, `${value as string}`];
  try {
    const node = typeof (value as Node).nodeType === 'number' && 'ownerDocument' in value;
    return [node, node ? 'JSHandle@node' : `${value.constructor.name}`];
  } catch {
    // It has no prototype, or is a window of another origin.
    return [false, 'Object'];
  }
}

/** Playwright's `JSHandle`, over a kept object. */
export class JSHandle {
  readonly #kept: KeptValue;
  readonly #preview: string;
  readonly #create: HandleFactory;

  constructor(kept: KeptValue, preview: string, create: HandleFactory) {
    this.#kept = kept;
    this.#preview = preview;
    this.#create = create;
  }

  /** Makes a handle stand for its object in any argument, at any depth. */
  get [RECORDING](): unknown {
    return this.#kept[RECORDING];
  }

  async evaluate(code: unknown, arg?: unknown): Promise<unknown> {
    return await this.#kept._run(toFunction(code), arg);
  }

  async evaluateHandle(code: unknown, arg?: unknown): Promise<JSHandle> {
    return this.#create(await this.#kept._run(toFunction(code), arg)._keep());
  }

  jsonValue(): Promise<unknown> {
    return this.evaluate((value: unknown) => value);
  }

  async getProperty(name: string): Promise<JSHandle> {
    return this.#create(await this.#kept._prop(name)._keep());
  }

  async getProperties(): Promise<Map<string, JSHandle>> {
    const names = await this.evaluate((value: unknown) =>
      typeof value === 'string' ? [] : Object.keys(value ?? {}),
    );
    const entries = (names as string[]).map(async (name) => [name, await this.getProperty(name)] as const);
    return new Map(await Promise.all(entries));
  }

  asElement(): JSHandle | null {
    return null;
  }

  async dispose(): Promise<void> {
    await this.#kept._release();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  toString(): string {
    return this.#preview;
  }
}

async function plainHandle(kept: KeptValue): Promise<JSHandle> {
  const [, preview] = (await kept._run(inspect)) as ReturnType<typeof inspect>;
  return new JSHandle(kept, preview, plainHandle);
}

/** The handle of what a chain in the main process leads to. */
export async function handleOf(chain: unknown): Promise<JSHandle> {
  return plainHandle(await (chain as AnyChain)._keep());
}

/** `evaluateHandle` in the main process. */
export async function mainHandle(app: { main: unknown }, code: unknown, arg?: unknown): Promise<JSHandle> {
  return await handleOf((app.main as AnyChain)._run(toFunction(code), arg));
}
