import type { CdpSession } from '../../../cdp/session';

/** Reaches shared and service workers. They belong to no page, but only a page's session can attach to them. */
export class Workers {
  /** Several pages attach to one worker. Only the first session of each routes, or a request would pause twice. */
  readonly #sessions = new Map<string, CdpSession[]>();

  constructor(private readonly route: (worker: CdpSession) => void) {}

  /** Attaches to workers through a page, on a session that leaves the page's own settings alone. */
  async follow(page: CdpSession): Promise<void> {
    const { targetId } = (await page.send('Target.getTargetInfo')).targetInfo;
    const own = page.child((await page.send('Target.attachToTarget', { targetId, flatten: true })).sessionId);
    page.whenDropped.push(() => own.drop());
    own.on('Target.targetCreated', ({ targetInfo }) =>
      own.tell('Target.attachToTarget', { targetId: targetInfo.targetId, flatten: true }),
    );
    own.on('Target.attachedToTarget', ({ sessionId, targetInfo }) => {
      const worker = own.child(sessionId);
      own.whenDropped.push(() => worker.drop());
      if (/^(service|shared)_worker$/.test(targetInfo.type)) this.#add(targetInfo.targetId, worker);
      const resume = (): void => worker.tell('Runtime.runIfWaitingForDebugger');
      // A service worker that has stopped waits for the debugger again when it starts.
      worker.on('Inspector.targetReloadedAfterCrash', resume);
      resume();
    });
    own.on('Target.detachedFromTarget', ({ sessionId }) => own.find(sessionId)?.drop());
    await Promise.all([
      own.send('Target.setDiscoverTargets', { discover: true, filter: [{ type: 'shared_worker' }] }),
      own.send('Target.setAutoAttach', {
        autoAttach: true,
        waitForDebuggerOnStart: true,
        flatten: true,
        // Chromium pauses a page's own workers and worklets too, even if the filter leaves them out.
        filter: [...['iframe', 'page', 'tab', 'browser'].map((type) => ({ type, exclude: true })), {}],
      }),
    ]);
  }

  #add(targetId: string, worker: CdpSession): void {
    const sessions = this.#sessions.get(targetId) ?? [];
    this.#sessions.set(targetId, sessions);
    if (sessions.push(worker) === 1) this.route(worker);
    worker.whenDropped.push(() => {
      const place = sessions.indexOf(worker);
      sessions.splice(place, 1);
      if (!sessions[0]) this.#sessions.delete(targetId);
      else if (place === 0) this.route(sessions[0]);
    });
  }
}
