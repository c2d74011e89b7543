import { failureOf, fault } from '../../chain/run/fault';
import { decode } from '../../protocol/codec/decode';
import { encode } from '../../protocol/codec/encode';
import { traitsOf, type PageCommandName, type PageCommands } from '../../protocol/commands/agent';
import type { ArgumentsOf, ResultOf } from '../../protocol/commands/command';
import { DEFAULT_TIMEOUT } from '../../protocol/limits';
import type { Call, Encoded, PageTarget, Peer, Reply, Target } from '../../protocol/messages';
import { failureReply } from '../../protocol/wire/envelopes';
import type { ExecutionContext } from '../cdp/relay/execution-context';
import { nodeClock } from '../runtime/node-realm';
import type { Frame, World } from './frames/frame';
import type { Pages } from './pages';

/** How long a call waits for the app to reload a crashed page by itself. */
const CRASH_WAIT = 500;
const CURRENT: PageTarget = { kind: 'page' };
const { parse } = JSON;

const pageTarget = (target: Target | undefined): PageTarget => (target?.kind === 'page' ? target : CURRENT);
function worldOf(call: Call): World {
  const commands = call.chains.map(traitsOf);
  if (commands.includes(undefined)) return 'root';
  return commands.some((traits) => traits?.pageWorld) ? 'page' : 'isolated';
}

/** Wraps a client so that a timeout also tells what has gone wrong in the frame, if anything has. */
function explaining(peer: Peer, frame: Frame): Peer {
  const send = (text: string): void => {
    const troubled = frame.failedLoad ?? frame.errors[0];
    const failed = troubled && /^\{"type":"reply","id":-?\d+,"error"/.test(text.slice(0, 48));
    const { id = null, error } = failed ? (parse(text) as Reply) : {};
    if (!error?.timedOut) return peer.send(text);
    const cause = frame.failedLoad
      ? `The page ${frame.failedLoad}`
      : ['The page has had errors:', ...frame.errors].join('\n  ');
    const hint = error.hint ? `${error.hint}\n${cause}` : cause;
    peer.send(failureReply(id, { ...error, hint, cause: undefined }));
  };
  return { id: peer.id, send, sendAttached: peer.sendAttached };
}

/** Takes each call to the document that it is for, and holds it while there is none. */
export class PageCalls {
  /** By client: the ways to stop holding its calls. */
  readonly #held = new Map<() => void, number>();
  #lastOwnCall = 0;

  constructor(readonly pages: Pages) {}

  /** The frame that a target names, if it exists yet. Throws if it never will. */
  frameOf({ page: id, frame }: PageTarget): Frame | undefined {
    const tree = this.pages.find(id)?.tree;
    if (frame === undefined) return tree?.main;
    const found = tree?.frames.get(frame);
    if (!found) throw fault({ code: 'page_gone', message: 'the frame was removed', lasting: true });
    return found;
  }

  /** The world whose agent has this id, while it lives. */
  realm(id: string): { context: ExecutionContext; frame: Frame } | undefined {
    for (const page of this.pages.all()) {
      for (const [context, frame] of page.tree.contexts)
        if (context.realm === id && !context.gone) return { context, frame };
    }
    return undefined;
  }

  /** A call that is still held when it is `withdrawn` never runs, and gets no reply. */
  send(
    peer: Peer,
    call: Call,
    deadline = nodeClock.now() + (call.timeout ?? DEFAULT_TIMEOUT),
    withdrawn?: () => boolean,
  ): void {
    const began = nodeClock.now();
    /** Returns whether the call has been dealt with. */
    const attempt = (): boolean => {
      if (withdrawn?.()) return true;
      try {
        const { context, frame } = this.#destinationOf(call);
        const reroute = (): void => this.send(peer, call, deadline, withdrawn);
        if (context && frame) context.call({ peer: explaining(peer, frame), call, deadline, reroute });
        else this.#checkPatience(pageTarget(call.target), frame, began, deadline);
        return context !== undefined;
      } catch (error) {
        peer.send(failureReply(call.id, failureOf(error, undefined, [])));
        return true;
      }
    };
    if (attempt()) return;
    const look = (): void => void (attempt() && stop());
    const wakes = [CRASH_WAIT, deadline - began].map((ms) => nodeClock.after(ms + 2, look));
    const stops = [this.pages.watch(look), ...wakes];
    const stop = (): void => {
      this.#held.delete(stop);
      for (const each of stops) each();
    };
    this.#held.set(stop, peer.id);
  }

  /** Runs one of the agent's commands for the driver itself. */
  ask<N extends PageCommandName>(
    target: PageTarget,
    command: N,
    args: ArgumentsOf<PageCommands[N]>,
    timeout: number,
    realm?: string,
  ): Promise<ResultOf<PageCommands[N]>> {
    const steps = [{ op: 'command', key: command, args: parse(encode(args)) as Encoded } as const];
    const call: Call = { type: 'call', id: ++this.#lastOwnCall, target, realm, timeout, chains: [{ steps }] };
    return new Promise<Reply>((resolve) =>
      this.send({ id: 0, send: (text) => resolve(parse(text) as Reply) }, call),
    ).then(({ value, error }) => {
      if (error) throw fault({ ...error, at: [0, 0], cause: undefined });
      return decode(value) as ResultOf<PageCommands[N]>;
    });
  }

  leave(peer: Peer): void {
    for (const [stop, owner] of this.#held) if (owner === peer.id) stop();
    for (const page of this.pages.all()) for (const context of page.tree.contexts.keys()) context.leave(peer);
  }

  #destinationOf(call: Call): { context?: ExecutionContext; frame?: Frame } {
    const pinned = call.realm === undefined ? undefined : this.realm(call.realm);
    if (call.realm !== undefined && !pinned) {
      const message = 'the document that held this object is gone: its page navigated or closed';
      throw fault({ code: 'page_gone', message, lasting: true });
    }
    const frame = pinned?.frame ?? this.frameOf(pageTarget(call.target));
    const world = worldOf(call);
    // On an error page, every element would be "hidden". The app may yet load its page again.
    const misleads = !pinned && frame?.failedLoad && world === 'isolated';
    if (misleads && !call.chains.every((chain) => traitsOf(chain)?.anyDocument)) return { frame };
    const context = pinned?.context ?? frame?.world(world);
    if (context && call.also?.some((other) => this.frameOf(pageTarget(other)) !== frame)) {
      const message = 'an argument is a chain of another page or frame. Await it, and pass its value';
      throw fault({ code: 'invalid_argument', message });
    }
    return { context, frame };
  }

  /** Throws if the call should wait no longer. */
  #checkPatience(target: PageTarget, frame: Frame | undefined, began: number, deadline: number): void {
    const page = this.pages.find(target.page);
    const time = nodeClock.now();
    if (page?.crash && !page.host.loading() && time >= Math.min(began + CRASH_WAIT, deadline)) {
      throw fault({ code: 'page_gone', message: `${page.crash}. page.reload() brings it back` });
    }
    // A call with no time at all still waits for the agent to go in.
    if (time < Math.max(deadline, began + CRASH_WAIT / 2)) return;
    const loading = page && `${page.url.slice(0, 200)} has not finished loading, or is stuck`;
    const why = frame?.failedLoad ? `the page ${frame.failedLoad}` : (loading ?? this.pages.whyNoPage());
    throw fault({ code: 'timeout', message: `${why}. The call did not run`, timedOut: true });
  }
}
