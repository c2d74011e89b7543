import { decode } from '../../protocol/codec/decode';
import { encode, encodeThrown } from '../../protocol/codec/encode';
import { invalidArgument, PenningError } from '../../protocol/errors';
import { checkSize } from '../../protocol/limits';
import type { Peer, Return } from '../../protocol/messages';
import { NativePromise } from './realm';

/** A callback's result on its way from the test. It notes whether the app waits for it. */
class Invocation implements PromiseLike<unknown> {
  awaited = false;
  resolve!: (value: unknown) => void;
  reject!: (reason: unknown) => void;
  readonly #result = new NativePromise<unknown>((resolve, reject) =>
    Object.assign(this, { resolve, reject }),
  );

  readonly then: Promise<unknown>['then'] = (onValue, onError) => {
    this.awaited = true;
    return this.#result.then(onValue, onError);
  };
  readonly catch: Promise<unknown>['catch'] = (onError) => this.then(undefined, onError);
  readonly finally: Promise<unknown>['finally'] = (onEnd) => this.then().finally(onEnd);
}

/** All that one realm holds for one client. Ending it releases everything. */
export class ClientSession {
  /** Each runs once, when the client leaves. */
  readonly cleanups = new Set<() => void>();
  readonly #kept = new Map<string, unknown>();
  readonly #callbackProxies = new Map<number, (...args: unknown[]) => unknown>();
  readonly #invocations = new Map<number, Invocation>();
  #lastId = 0;
  #ended = false;

  constructor(
    readonly peer: Peer,
    private readonly realm: string,
  ) {}

  /** Pins a value and returns its handle, which starts with the realm's id. */
  keep(value: unknown): string {
    const handle = `${this.realm}:${this.peer.id}.${++this.#lastId}`;
    this.#kept.set(handle, value);
    return handle;
  }

  /** The value behind a handle. */
  kept(handle: string): unknown {
    if (this.#kept.has(handle)) return this.#kept.get(handle);
    if (handle.startsWith(`${this.realm}:`)) {
      throw invalidArgument('this kept object was released. Call _keep() again');
    }
    throw new PenningError(
      'page_gone',
      'this kept object belongs to another page, or to a document that is gone',
    );
  }

  release(handle: string | undefined): void {
    if (handle !== undefined) this.#kept.delete(handle);
  }

  /** The function that the app gets for a test's callback: always the same one, so that a listener can be removed. */
  callbackProxy(callback: number): (...args: unknown[]) => unknown {
    const callbackProxy =
      this.#callbackProxies.get(callback) ?? ((...args: unknown[]) => this.#invoke(callback, args));
    this.#callbackProxies.set(callback, callbackProxy);
    return callbackProxy;
  }

  #invoke(callback: number, args: unknown[]): Invocation | undefined {
    if (this.#ended) return undefined;
    const id = ++this.#lastId;
    const text = `{"type":"callback","realm":"${this.realm}","id":${id},"callback":${callback},"args":${encode(args)}}`;
    checkSize(text);
    const invocation = new Invocation();
    this.#invocations.set(id, invocation);
    this.peer.send(text);
    return invocation;
  }

  /** An error that nothing in the app waits for goes back to the test, where it cannot pass unseen. */
  settle(message: Return): void {
    const invocation = message.realm === this.realm ? this.#invocations.get(message.id) : undefined;
    if (!invocation) return;
    this.#invocations.delete(message.id);
    let thrown: unknown;
    try {
      if (message.thrown === undefined) return invocation.resolve(decode(message.value));
      thrown = decode(message.thrown);
    } catch (error) {
      thrown = error;
    }
    if (invocation.awaited) invocation.reject(thrown);
    else this.peer.send(`{"type":"unheard","thrown":${encodeThrown(thrown)}}`);
  }

  end(): void {
    this.#ended = true;
    for (const cleanup of [...this.cleanups].reverse()) cleanup();
    for (const invocation of this.#invocations.values()) invocation.resolve(undefined);
    for (const held of [this.cleanups, this.#kept, this.#callbackProxies, this.#invocations]) held.clear();
  }
}
