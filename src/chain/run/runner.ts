import { encodeAttaching } from '../../protocol/codec/encode';
import { quote } from '../../protocol/codec/quote';
import { checkSize } from '../../protocol/limits';
import type { Backend, Call, Peer, Return } from '../../protocol/messages';
import { ClientSession } from './client-session';
import { Job, type Compile, type Task } from './job';
import type { Realm } from './realm';
import { runChain } from './steps';

function* runCall(job: Job): Task<string> {
  const { chains, id } = job.call;
  let value: unknown;
  let position = 0;
  for (const chain of chains) value = yield* runChain(job, chain, position++);
  let text = `{"type":"reply","id":${id}`;
  if (job.collected.size > 0) {
    text += `,"collected":[${[...job.collected].map(([name, item]) => `[${quote(name)},${item}]`).join(',')}]`;
  }
  const last = chains.at(-1)?.steps.at(-1)?.op;
  if (job.collected.size === 0 || last === 'keep' || last === 'command')
    text += `,"value":${encodeAttaching(value, job.attachments)}`;
  checkSize(text);
  return `${text}}`;
}

/** Runs calls in one realm. The same runner serves a page, the main process and a plain Node process. */
export class Runner implements Backend {
  readonly #sessions = new Map<number, ClientSession>();

  /** `id` tells this realm from every other, earlier documents of the same page included. */
  constructor(
    readonly id: string,
    private readonly realm: Realm,
    private readonly compile: Compile,
  ) {}

  /** Starts a call at once. One that waits for nothing has replied when this returns. */
  receive(peer: Peer, message: Call | Return, compile: Compile = this.compile): void {
    let session = this.#sessions.get(peer.id);
    if (message.type === 'return') return session?.settle(message);
    if (!session) this.#sessions.set(peer.id, (session = new ClientSession(peer, this.id)));
    const job = new Job(message, peer, session, this.realm, compile);
    job.run(runCall(job));
  }

  leave(peer: Peer): void {
    this.#sessions.get(peer.id)?.end();
    this.#sessions.delete(peer.id);
  }
}
