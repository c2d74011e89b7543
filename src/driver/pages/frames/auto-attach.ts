import type { CdpSession } from '../../cdp/session';
import { nodeClock } from '../../runtime/node-realm';

/** Asks for a session for each iframe in another process. With `hold`, a new one waits for `resume` before it loads. */
export function autoAttach(session: CdpSession, hold: boolean): void {
  const filter = [{ type: 'iframe' }];
  session.tell('Target.setAutoAttach', {
    autoAttach: true,
    waitForDebuggerOnStart: hold,
    flatten: true,
    filter,
  });
}

/** Lets a held iframe load, once every listener to its arrival has sent its commands. */
export function resume(session: CdpSession): void {
  // Electron reports the iframe before Chromium holds it, and a command in the same task would be too early.
  nodeClock.after(0, () => session.tell('Runtime.runIfWaitingForDebugger'));
}
