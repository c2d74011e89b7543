import type { ProtocolMapping } from 'devtools-protocol/types/protocol-mapping';
import type { ExecutionContext } from '../../cdp/relay/execution-context';
import type { CdpSession } from '../../cdp/session';
import type { DrivenPage } from '../../pages/driven-page';
import { Deadlines } from '../../runtime/deadlines';

type Commands = ProtocolMapping.Commands;

/** A task that queues behind the page's timers and messages. Fake timers leave the scheduler alone. */
const NEXT_TASK = 'scheduler.postTask(()=>{})';
/** How long the next event waits for a page that does not answer. */
const PATIENCE = 1000;
/** After one of these a page may answer nothing for a long time. */
const STALLS = [
  'Page.frameStartedLoading',
  'Page.javascriptDialogOpening',
  'Runtime.executionContextsCleared',
] as const;

const deadlines = new Deadlines();

/**
 * Sends a page's input no faster than a person could: the tasks of no delay that one event has queued run before
 * the next is sent. Chromium runs input ahead of timers and messages, so events sent together would overtake them.
 */
export class Pacer {
  #tasksRun: Promise<unknown> | undefined;
  /** A document that has not answered since the last event is not waited for again. */
  readonly #unanswered = new WeakSet<ExecutionContext>();

  constructor(private readonly page: DrivenPage) {}

  /** Sends one event, and resolves once the page has handled it. Await that before sending another. */
  async send<M extends keyof Commands & `Input.${string}`>(
    session: CdpSession,
    method: M,
    params: Commands[M]['paramsType'][0],
  ): Promise<void> {
    await this.settled();
    await session.send(method, params);
    const waits: Promise<void>[] = [];
    // An event may go to an iframe in another process, and each process has its own queue of tasks.
    for (const frame of this.page.tree.frames.values()) {
      const context = frame.parent?.context?.session !== frame.context?.session && frame.world('isolated');
      if (context && !this.#unanswered.has(context)) waits.push(this.#nextTask(context));
    }
    this.#tasksRun = Promise.all(waits);
  }

  /** Resolves once the tasks of the last event have run. It never rejects, and takes a second at most. */
  async settled(): Promise<void> {
    await this.#tasksRun;
  }

  #nextTask(context: ExecutionContext): Promise<void> {
    const { session, description } = context;
    this.#unanswered.add(context);
    return new Promise((resolve) => {
      const end = (): void => {
        for (const stop of stops) stop();
        resolve();
      };
      const stops = [deadlines.after(PATIENCE, end), ...STALLS.map((event) => session.on(event, end))];
      const answered = (): void => (this.#unanswered.delete(context), end());
      const params = { expression: NEXT_TASK, uniqueContextId: description.uniqueId, awaitPromise: true };
      session.send('Runtime.evaluate', params).then(answered, answered);
    });
  }
}
