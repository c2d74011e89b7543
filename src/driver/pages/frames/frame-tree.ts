import type { Protocol } from 'devtools-protocol';
import agentScript from 'penning:agent';
import chainAgentScript from 'penning:chain-agent';
import { ExecutionContext } from '../../cdp/relay/execution-context';
import type { CdpSession } from '../../cdp/session';
import { nodeClock } from '../../runtime/node-realm';
import { watchConsole, type ConsoleLine } from '../console-lines';
import { watchNetwork } from '../network';
import { autoAttach, resume } from './auto-attach';
import { Frame, ISOLATED_WORLD, ROOT_BINDING } from './frame';

/** How long a destroyed document waits to learn whether its page navigated, closed or crashed. */
const REASON_DELAY = 250;
/** How long a world that its session has lost may take to be reported again. */
const LOST_DELAY = 3000;
const PRELOAD_WORLD = 'Electron Isolated Context';

/** What a frame tree tells its page. */
export interface TreeEvents {
  changed(): void;
  logged(line: ConsoleLine, frame: Frame | undefined): void;
}

/**
 * The frames of one page, across the sessions of its processes. When any frame changes process, Electron
 * reconnects them all: events are dropped, and the worlds that survive are cleared and then reported again.
 */
export class FrameTree {
  readonly frames = new Map<string, Frame>();
  /** The worlds that are alive, or whose calls have not been failed yet. */
  readonly contexts = new Map<ExecutionContext, Frame>();
  main: Frame | undefined;
  readonly #children = new Map<string, { parent: CdpSession; child: CdpSession }>();
  readonly #lostTimers = new WeakMap<ExecutionContext, () => void>();
  #holding = false;

  constructor(private readonly events: TreeEvents) {}

  /** Follows the page's own session, or that of an iframe in another process. */
  watch(session: CdpSession, top: boolean): void {
    this.#watchContexts(session);
    session.on('Page.frameAttached', ({ frameId, parentFrameId }) => {
      this.#frame(frameId).parent = this.#frame(parentFrameId);
    });
    session.on('Page.frameNavigated', ({ frame }) => {
      this.#replaceDocument(this.#frame(frame.id), session);
      this.#describe(frame, top);
      this.#frame(frame.id).release();
    });
    session.on('Page.navigatedWithinDocument', ({ frameId, url }) => {
      Object.assign(this.#frame(frameId), { url }).release();
    });
    session.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
      if (disposition === 'currentTab') this.frames.get(frameId)?.hold();
    });
    session.on('Page.frameStoppedLoading', ({ frameId }) => this.frames.get(frameId)?.release());
    session.on(
      'Page.frameDetached',
      ({ frameId, reason }) => reason !== 'swap' && this.#remove(this.#frame(frameId)),
    );
    this.#watchChildren(session);

    session.tell('Page.enable');
    this.#survey(session, top);
    session.on('Runtime.executionContextsCleared', () => this.#survey(session, top));
    session.tell('Runtime.enable');
    const topFrame = (): Frame | undefined => (top ? this.main : undefined);
    watchNetwork(session, { ...this.events, frame: (id) => this.#frame(id), top: topFrame });
    autoAttach(session, this.#holding);
  }

  /** From now on, an iframe in another process loads only once its session is set up. `session` is the page's. */
  holdNewFrames(session: CdpSession): void {
    if (this.#holding) return;
    this.#holding = true;
    for (const { child } of [{ child: session }, ...this.#children.values()]) autoAttach(child, true);
  }

  /** Learns what the events that were missed would have said. */
  #survey(session: CdpSession, top: boolean): void {
    const describeAll = ({ frame, childFrames = [] }: Protocol.Page.FrameTree): void => {
      // A frame on its way to another process leaves a blank stand-in here.
      if (frame.url.length > 1 || !this.frames.get(frame.id)?.url) this.#describe(frame, top);
      childFrames.forEach(describeAll);
    };
    session.send('Page.getFrameTree').then(
      ({ frameTree }) => (describeAll(frameTree), this.events.changed()),
      () => undefined,
    );
  }

  /** Fails every call in the page, which will not answer them. */
  end(reason: string, only?: CdpSession): void {
    for (const context of this.contexts.keys()) {
      if (only && context.session !== only) continue;
      context.dispose(reason, true);
      this.contexts.delete(context);
    }
    this.events.changed();
  }

  #watchChildren(session: CdpSession): void {
    session.on('Target.attachedToTarget', ({ sessionId, targetInfo, waitingForDebugger }) => {
      if (targetInfo.type !== 'iframe') return;
      const child = session.child(sessionId);
      this.#children.set(sessionId, { parent: session, child });
      this.#frame(targetInfo.targetId);
      child.on('Inspector.targetCrashed', () => this.end('the frame crashed', child));
      this.watch(child, false);
      if (waitingForDebugger) resume(child);
    });
    session.on('Target.detachedFromTarget', ({ sessionId }) => this.#dropChild(sessionId));
  }

  #dropChild(sessionId: string): void {
    const session = this.#children.get(sessionId)?.child;
    if (!session) return;
    this.#children.delete(sessionId);
    session.drop();
    this.#lose(session);
    for (const [id, { parent }] of this.#children) if (parent === session) this.#dropChild(id);
  }

  #lose(session: CdpSession): void {
    for (const context of this.contexts.keys()) {
      if (context.session !== session || context.lost) continue;
      context.lost = true;
      this.#lostTimers.set(
        context,
        nodeClock.after(LOST_DELAY, () => this.#destroy(context)),
      );
    }
  }

  #destroy(context: ExecutionContext): void {
    context.gone = true;
    nodeClock.after(REASON_DELAY, () =>
      this.#bury('the page navigated', (_frame, other) => other === context),
    );
    this.events.changed();
  }

  /** A new document has none of the old one's worlds or frames, and no event need say so. */
  #replaceDocument(frame: Frame, session: CdpSession): void {
    const old = frame.context;
    if (!old || (!old.lost && !old.gone && old.session !== session)) return;
    for (const [context, owner] of this.contexts) if (owner === frame && context.lost) this.#destroy(context);
    for (const child of this.frames.values()) {
      if (child.parent === frame && (child.context?.lost || child.context?.gone)) this.#remove(child);
    }
  }

  #adopt(
    frame: Frame,
    session: CdpSession,
    description: Protocol.Runtime.ExecutionContextDescription,
  ): ExecutionContext {
    const known = [...this.contexts.keys()].find(
      (each) => each.description.uniqueId === description.uniqueId,
    );
    if (known && !known.gone) {
      this.#lostTimers.get(known)?.();
      known.found(session);
      return known;
    }
    const removable = (): boolean => frame.parent?.context?.session === session;
    const agent = description.name === ISOLATED_WORLD ? agentScript : chainAgentScript;
    const context = new ExecutionContext(session, description, agent, () => this.events.changed(), removable);
    if ((description.auxData as { isDefault?: boolean }).isDefault) {
      this.#replaceDocument(frame, session);
      frame.setDocument(context);
      frame.release();
    }
    this.contexts.set(context, frame);
    return context;
  }

  #watchContexts(session: CdpSession): void {
    const byId = new Map<number, { context: ExecutionContext; frame: Frame; replayedUntil: number }>();
    session.on('Runtime.executionContextCreated', ({ context: description }) => {
      const { frameId, isDefault } = (description.auxData ?? {}) as { frameId?: string; isDefault?: boolean };
      const { name } = description;
      if (frameId === undefined || !(isDefault || name === ISOLATED_WORLD || name === PRELOAD_WORLD)) return;
      const frame = this.#frame(frameId);
      const context = this.#adopt(frame, session, description);
      byId.set(description.id, { context, frame, replayedUntil: context.lastLineTime });
      if (name === ISOLATED_WORLD) frame.addIsolated(context);
      else if (!isDefault) frame.setPreload(context);
      // Nothing else announces the error page of a first load that failed.
      else if (frame.failedLoad) this.#survey(session, !session.id || frame === this.main);
      this.events.changed();
    });
    session.on('Runtime.executionContextDestroyed', ({ executionContextId }) => {
      const found = byId.get(executionContextId);
      byId.delete(executionContextId);
      if (found) this.#destroy(found.context);
    });
    session.on('Runtime.executionContextsCleared', () => {
      byId.clear();
      this.#lose(session);
    });
    session.on('Runtime.bindingCalled', ({ name, payload, executionContextId }) => {
      const found = byId.get(executionContextId);
      if (name === found?.context.name) found.context.read(payload);
      else if (name === ROOT_BINDING) found?.frame.notePreloadRoot();
    });
    watchConsole(session, (line, id) => {
      const found = byId.get(id ?? -1);
      if (found && line.time <= found.replayedUntil) return;
      if (found) found.context.lastLineTime = line.time;
      if (line.uncaught) found?.frame.noteError(line.text);
      this.events.logged(line, found?.frame);
    });
  }

  #bury(reason: string, which: (frame: Frame, context: ExecutionContext) => boolean): void {
    for (const [context, frame] of this.contexts) {
      if (!context.gone || !which(frame, context)) continue;
      context.dispose(reason, false);
      this.contexts.delete(context);
    }
  }

  #frame(id: string): Frame {
    const frame = this.frames.get(id) ?? new Frame(id, () => this.events.changed());
    this.frames.set(id, frame);
    return frame;
  }

  #describe(description: Protocol.Page.Frame, top: boolean): void {
    const { id, parentId, url } = description;
    const frame = this.#frame(id);
    this.#bury(`the page navigated to ${url.slice(0, 200)}`, (owner) => owner === frame);
    frame.describe(description);
    if (parentId !== undefined) frame.parent = this.#frame(parentId);
    else if (top) this.main = frame;
  }

  #remove(frame: Frame): void {
    for (const child of this.frames.values()) if (child.parent === frame) this.#remove(child);
    this.frames.delete(frame.id);
    for (const [context, owner] of this.contexts) if (owner === frame) context.gone = true;
    this.#bury('the frame was removed', (owner) => owner === frame);
    this.events.changed();
  }
}
