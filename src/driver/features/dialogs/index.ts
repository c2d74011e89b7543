import type { DialogAnswer } from '../../../protocol/shapes/desktop';
import { PenningError } from '../../../protocol/errors';
import type { Job } from '../../../chain/run/job';
import type { Command } from '../../../chain/run/realm';
import type { DialogQueue } from '../../pages/dialog-queue';
import type { DrivenPage } from '../../pages/driven-page';
import { answerFileInputs } from './file-inputs';
import type { Pages } from '../../pages/pages';
import type { CdpSession } from '../../cdp/session';

function answerScripts(desk: DialogQueue, page: DrivenPage): void {
  const { session } = page.host;
  session.on('Page.javascriptDialogOpening', ({ type, message }) => {
    page.dialogAnswered = false;
    if (type === 'beforeunload') return;
    const answer = desk.show(
      { kind: type, method: type, message },
      type === 'confirm' ? 'accept' : undefined,
    );
    if (!answer && !desk.cancels) return;
    page.dialogAnswered = true;
    session.tell('Page.handleJavaScriptDialog', { accept: answer?.accept ?? false });
  });
}

/** Records and answers a page's `alert`, `confirm` and file inputs. */
export function answerPageDialogs(desk: DialogQueue, page: DrivenPage): void {
  answerScripts(desk, page);
  answerFileInputs(desk, page, page.host.session);
}

/** Calls `follow` for each iframe in another process, since each reports its dialogs on a session of its own. */
export function followFrameSessions(parent: CdpSession, follow: (session: CdpSession) => void): void {
  parent.on('Target.attachedToTarget', ({ sessionId }) => {
    const session = parent.find(sessionId);
    if (!session) return;
    follow(session);
    followFrameSessions(session, follow);
  });
}

/** The driver's commands for dialogs. Without `main`, it can answer only those of pages. */
export function dialogCommands({ dialogs }: Pages, main: boolean): Record<string, Command> {
  return {
    answerDialog(_job: Job, answer: DialogAnswer) {
      if (!main && !('accept' in answer)) {
        throw new PenningError(
          'unsupported',
          "a DevTools port reaches only a page's confirm. For Electron's dialogs, launch the app with the hook, or call try_server() in its main script",
        );
      }
      dialogs.queue(answer);
    },
    dialogsSeen: () => dialogs.seen(),
  };
}
