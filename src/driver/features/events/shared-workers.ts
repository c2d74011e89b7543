import type { CdpSession } from '../../cdp/session';
import { watchConsole } from '../../pages/console-lines';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';

const MAX_URL = 200;

/** Logs the lines of shared workers. Every page attaches to each, since any page may be the last to close. */
export function sharedWorkerLogsFeature({ pages }: PageCalls): Feature {
  /** For each worker, its newest line and the session that gave it. The other sessions repeat that line. */
  const newest = new Map<string, { time: number; from: CdpSession }>();
  const follow = (worker: CdpSession, targetId: string, url: string): void => {
    watchConsole(worker, ({ level, text, time, uncaught }) => {
      const last = newest.get(targetId);
      if (last && (time < last.time || (time === last.time && last.from !== worker))) return;
      newest.set(targetId, { time, from: worker });
      pages.logs.add({ source: 'worker', level, text, time, uncaught, url: url.slice(0, MAX_URL) });
    });
    worker.tell('Runtime.enable');
    // Chromium holds a worker that starts again while a debugger is attached.
    worker.on('Inspector.targetReloadedAfterCrash', () => worker.tell('Runtime.runIfWaitingForDebugger'));
    worker.tell('Inspector.enable');
  };
  return {
    attach({ host: { session } }) {
      session.on('Target.targetCreated', ({ targetInfo: { type, targetId, url } }) => {
        if (type !== 'shared_worker') return;
        session.send('Target.attachToTarget', { targetId, flatten: true }).then(
          ({ sessionId }) => {
            const worker = session.child(sessionId);
            session.whenDropped.push(() => worker.drop());
            follow(worker, targetId, url);
          },
          () => undefined,
        );
      });
      session.tell('Target.setDiscoverTargets', { discover: true, filter: [{ type: 'shared_worker' }] });
    },
  };
}
