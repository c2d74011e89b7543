/** The whole wire format. Every WebSocket text message and HTTP body is one `Envelope`, as JSON. */
import type { ErrorCode } from './errors';
import type { ServerKind } from './launch/discovery';

/** The version in every envelope. */
export const PROTOCOL_VERSION = 1;

/** With this header set to `1` in its WebSocket handshake, a client says that it takes attachments. */
export const ATTACHMENTS_HEADER = 'penning-attachments';

/** The messages that one side had ready in the same tick. */
export interface Envelope<M> {
  version: typeof PROTOCOL_VERSION;
  messages: M[];
}

/** A value: plain JSON stands for itself, and an object with a `$` key is one of the `Tagged` forms. */
export type Encoded = null | boolean | number | string | Encoded[] | Tagged | { [key: string]: Encoded };

/** What JSON cannot say. `entries` lists keys and values in turn. */
export type Tagged =
  | { $: 'rich'; type: 'undefined' | 'number' | 'bigint' | 'Date' | 'regexp' | 'URL'; json: string | null }
  | { $: 'hole' }
  | { $: 'object'; bare: boolean; entries: Encoded[] }
  | { $: 'map'; entries: Encoded[] }
  | { $: 'set'; items: Encoded[] }
  | { $: 'error'; name: string; message: string; stack: string | null; hidden: Encoded[]; entries: Encoded[] }
  | { $: 'bytes'; type: string; base64: string }
  /** Bytes that are the reply's attachments from index `from` up to, and without, `to`. */
  | { $: 'attached'; type: string; from: number; to: number }
  | { $: 'summary'; kind: string; description: string }
  /** An object met before in this value. Objects count from 0, in the order in which they begin. */
  | { $: 'ref'; index: number }
  /** In arguments only: an entry of the step's `links`. */
  | { $: 'link'; index: number };

/** An argument that the app works out for itself. */
export type Link =
  | { kind: 'chain'; chain: WireChain }
  | { kind: 'function'; source: string }
  | { kind: 'callback'; id: number };

/** The arguments of a step: one encoded array. */
export interface Arguments {
  args?: Encoded;
  links?: Link[];
}

/** One step of a chain. */
export type Step =
  | { op: 'get'; key: string }
  /** With `optional`, a value that is not a function passes through. */
  | ({ op: 'call'; optional?: boolean } & Arguments)
  | ({ op: 'new' | 'run' } & Arguments)
  | ({ op: 'set'; key: string } & Arguments)
  | ({ op: 'until'; timeout?: number } & Arguments)
  /**
   * Runs the steps before it until their value, encoded, is not `seen`, or for `timeout`, and gives that text.
   * A last property that does not exist is waited for, unless it is `optional`.
   */
  | { op: 'change'; seen: string; timeout: number; optional: boolean }
  /** One of Penning's own operations, such as finding an element. */
  | ({ op: 'command'; key: string } & Arguments)
  | { op: 'wait'; ms: number }
  | { op: 'collect'; key: string }
  | { op: 'keep' | 'release' };

/** Steps that start at the target's root, or at a kept object. */
export interface WireChain {
  kept?: string;
  steps: Step[];
}

/** Where a call runs. */
export type Target =
  /** The object given to `try_server`, or else the current page's window. */
  | { kind: 'root' }
  | { kind: 'main' }
  /** Whatever drives the pages. It runs commands only. */
  | { kind: 'driver' }
  /** The current page unless `page` names one; in it, the frame `frame`, then the iframes that `frames` select. */
  | { kind: 'page'; page?: string; frame?: string; frames?: Encoded[] };

/** A target in a page. */
export type PageTarget = Extract<Target, { kind: 'page' }>;

/** Chains that run one after another. The last one's value is the result. */
export interface Call {
  type: 'call';
  id: number;
  chains: WireChain[];
  target?: Target;
  /** Pins the call to the document or process that holds a kept object. */
  realm?: string;
  /** The targets that chains in the arguments were recorded on. Each must be the same place as `target`. */
  also?: Target[];
  /** One of Penning's own calls, whose failure the test never sees. Its reply does not carry a wrong dialog answer. */
  aside?: boolean;
  /** Milliseconds for the whole call. */
  timeout?: number;
}

/** Why a call failed. */
export interface Failure {
  code: ErrorCode;
  message: string;
  /** The failing step: a chain's index and a step's, then a link's and a step's for each nested chain. */
  at?: number[];
  /** What is wrong with that step's value, for a client that can name the value in full. */
  predicate?: string;
  hint?: string;
  cause?: Encoded;
  /** Whether the call waited until its time was up. */
  timedOut?: boolean;
  /** With `page_gone`: no other document will take its place, so waiting for one is pointless. */
  lasting?: boolean;
}

/** The one answer to a call. `id` is null when the message was too malformed to have one. */
export interface Reply {
  type: 'reply';
  id: number | null;
  value?: Encoded;
  /** In place of `value`, when the call had `collect` steps. */
  collected?: [name: string, value: Encoded][];
  error?: Failure;
  /** Not in the JSON: the binary messages that came just before this reply's envelope. */
  attachments?: Uint8Array[];
}

/** The result of a test's callback. */
export interface Return {
  type: 'return';
  realm: string;
  id: number;
  value?: Encoded;
  thrown?: Encoded;
}

/** What a client sends. */
export type ClientMessage =
  | Call
  | Return
  /** Answers `pause`: the client has taken back the calls that the server did not accept. */
  | { type: 'paused' }
  /** Releases what the server holds for this client. Closing a WebSocket does the same. */
  | { type: 'leave' };

/** What a server sends. */
export type ServerMessage =
  | Reply
  /** `instance` tells a server from the one that the next document starts on the same port. */
  | { type: 'hello'; kind: ServerKind; pid: number; instance?: string }
  | { type: 'callback'; realm: string; id: number; callback: number; args: Encoded }
  /** Only for a client that has subscribed to the topic, with this `page`. `lost` marks where events were dropped. */
  | { type: 'event'; topic: string; page?: string; value: Encoded; lost?: boolean }
  /** A callback threw, and nothing in the app was waiting for its result. */
  | { type: 'unheard'; thrown: Encoded }
  /** The server's page is about to go. Calls after the first `accepted` of this connection will never run. */
  | { type: 'pause'; accepted: number }
  /** The page stayed after all. */
  | { type: 'resume' };

/** A client, as the code that runs its calls sees it. */
export interface Peer {
  readonly id: number;
  /** Sends one `ServerMessage`, as JSON text. */
  send(text: string): void;
  /** Sends a reply whose value has attachments, which the sender gives up. Without it, bytes go as base64. */
  readonly sendAttached?: (text: string, attachments: Uint8Array[]) => void;
  /** About how many bytes have been sent that the client has not read. */
  readonly backlog?: () => number;
}

/** Whatever runs calls: a runner, a page's agent, or the router in front of many. */
export interface Backend {
  /** Every call gets exactly one reply. */
  receive(peer: Peer, message: Call | Return): void;
  /** Releases all that is held for the client. */
  leave(peer: Peer): void;
}
