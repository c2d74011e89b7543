import type { Protocol } from 'devtools-protocol';
import type { ProtocolMapping } from 'devtools-protocol/types/protocol-mapping';

type Commands = ProtocolMapping.Commands;
type Events = ProtocolMapping.Events;

/** Sends one DevTools-protocol command. `sessionId` is undefined for the connection's own session. */
export type Send = (method: string, params: object, sessionId: string | undefined) => Promise<unknown>;

/** One DevTools-protocol session. The connection's own session also hands events to the flattened ones. */
export class CdpSession {
  /** Evaluates in the top frame an expression that gives a long text or bytes, where there is a quicker way than the protocol. */
  fetchText?: (expression: string) => Promise<unknown>;
  /** Each runs once, when the session ends. Chromium never answers what it had under way. */
  readonly whenDropped: (() => void)[] = [];
  readonly #listeners = new Map<string, Set<(params: never) => void>>();

  constructor(
    private readonly transport: Send,
    readonly id?: string,
    private readonly family = new Map<string | undefined, CdpSession>(),
  ) {
    family.set(id, this);
  }

  send<M extends keyof Commands>(
    method: M,
    params?: Commands[M]['paramsType'][0],
  ): Promise<Commands[M]['returnType']> {
    return this.transport(method, params ?? {}, this.id) as Promise<Commands[M]['returnType']>;
  }

  /** Sends a command whose failure means only that the target has gone, which events report. */
  tell<M extends keyof Commands>(method: M, params?: Commands[M]['paramsType'][0]): void {
    this.send(method, params).catch(() => undefined);
  }

  /** Runs a script, and rejects if it throws. */
  async result<M extends 'Runtime.evaluate' | 'Runtime.callFunctionOn'>(
    method: M,
    params: Commands[M]['paramsType'][0],
  ): Promise<Protocol.Runtime.RemoteObject> {
    const { result, exceptionDetails } = await this.send(method, params);
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result;
  }

  /** Calls a function on a world's global object. V8 compiles a text once in each process, so pass what varies as `args`. */
  callInWorld(
    { uniqueId }: Protocol.Runtime.ExecutionContextDescription,
    functionDeclaration: string,
    ...args: (string | number)[]
  ): Promise<Protocol.Runtime.RemoteObject> {
    const call = { functionDeclaration, arguments: args.map((value) => ({ value })) };
    return this.result('Runtime.callFunctionOn', { ...call, uniqueContextId: uniqueId });
  }

  /** Calls a function with a DOM node as `this`, and gives its value. It runs as source text, so it must stand alone. */
  async callOnNode<T>(
    node: Commands['DOM.resolveNode']['paramsType'][0],
    fn: string | ((this: never) => T),
  ): Promise<T> {
    const { objectId = '' } = (await this.send('DOM.resolveNode', node)).object;
    const answer = this.send('Runtime.callFunctionOn', { objectId, functionDeclaration: String(fn) });
    this.tell('Runtime.releaseObject', { objectId });
    return (await answer).result.value as T;
  }

  /** Returns a function that removes the listener. */
  on<E extends keyof Events>(event: E, listener: (params: Events[E][0]) => void): () => void {
    const listeners = this.#listeners.get(event) ?? new Set();
    this.#listeners.set(event, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  /** The flattened session with this id, on the same connection. */
  child(id: string): CdpSession {
    return new CdpSession(this.transport, id, this.family);
  }

  /** The flattened session with this id, if `child` has made it. */
  find(id: string): CdpSession | undefined {
    return this.family.get(id);
  }

  /** Whether it has ended, and will answer nothing more. */
  get dropped(): boolean {
    return this.family.get(this.id) !== this;
  }

  /** Stops this session's events. */
  drop(): void {
    this.family.delete(this.id);
    this.#listeners.clear();
    for (const task of this.whenDropped.splice(0)) task();
  }

  /** Hands an event from the connection to the session that it is for. */
  dispatch(method: string, params: unknown, sessionId: string | undefined): void {
    const session = this.family.get(sessionId || undefined);
    if (session) session.#listeners.get(method)?.forEach((listener) => listener(params as never));
  }
}
