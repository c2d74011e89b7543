import type { Handlers } from '../../../chain/run/job';
import type { dialogCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { CdpSession } from '../../cdp/session';
import type { DialogQueue } from '../../pages/dialog-queue';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import { answerFileInputs } from './file-inputs';

function answerScripts(queue: DialogQueue, page: DrivenPage): void {
  const { session } = page.host;
  session.on('Page.javascriptDialogOpening', ({ type, message }) => {
    page.dialogAnswered = false;
    if (type === 'beforeunload') return;
    const answer = queue.show(
      { kind: type, method: type, message },
      type === 'confirm' ? 'accept' : undefined,
    );
    if (!answer && !queue.cancels) return;
    page.dialogAnswered = true;
    session.tell('Page.handleJavaScriptDialog', { accept: answer?.accept ?? false });
  });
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

/** Records and answers a page's `alert`, `confirm` and file inputs. */
export function dialogsFeature({ pages: { dialogs: queue } }: PageCalls): Feature<typeof dialogCommands> {
  const commands: Handlers<typeof dialogCommands> = {
    answerDialog(_job, answer) {
      if (!queue.answersNative && !('accept' in answer)) {
        throw new PenningError(
          'unsupported',
          "a DevTools port reaches only a page's confirm. For Electron's dialogs, launch the app with the hook, or call try_server() in its main script",
        );
      }
      queue.queue(answer);
    },
    dialogsSeen: () => queue.seen.history(),
  };
  return {
    commands,
    attach(page) {
      answerScripts(queue, page);
      answerFileInputs(queue, page, page.host.session);
    },
    reset: () => queue.clear(),
  };
}
