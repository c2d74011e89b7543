import type { Handlers } from '../../../chain/run/job';
import type { dialogCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { ScriptDialogEvent } from '../../../protocol/shapes/events';
import type { CdpSession } from '../../cdp/session';
import type { DialogQueue } from '../../pages/dialog-queue';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import { answerFileInputs } from './file-inputs';

/** Leaves a dialog open for the page's listeners to answer. */
function holdScript(
  queue: DialogQueue,
  page: DrivenPage,
  dialog: Omit<ScriptDialogEvent, 'page' | 'id'>,
): void {
  const { session, id: pageId } = page.host;
  const id = queue.held.hold(({ accept = false, promptText = dialog.defaultValue }) =>
    session.send('Page.handleJavaScriptDialog', { accept, promptText }),
  );
  const stop = session.on('Page.javascriptDialogClosed', () => (stop(), queue.held.release(id)));
  page.dialogAnswered = true;
  queue.held.scripts.emit({ ...dialog, page: pageId, id });
}

function answerScripts(queue: DialogQueue, page: DrivenPage): void {
  const { session } = page.host;
  session.on('Page.javascriptDialogOpening', ({ type, message, defaultPrompt = '' }) => {
    page.dialogAnswered = false;
    if (type === 'beforeunload') return;
    const held = queue.held.scripts.wanted(page.host.id);
    const answer = queue.show(
      { kind: type, method: type, message },
      type === 'confirm' && !held ? 'accept' : undefined,
    );
    if (held) return holdScript(queue, page, { type, message, defaultValue: defaultPrompt });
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
export function dialogsFeature({ pages }: PageCalls): Feature<typeof dialogCommands> {
  const queue = pages.dialogs;
  const { choosers } = queue.held;
  const updateInterception = (): void => queue.watchers.forEach((watcher) => watcher());
  choosers.watchers.add(updateInterception);
  // Another page may have become the current one.
  pages.watch(() => choosers.listeners.size > 0 && updateInterception());
  const commands: Handlers<typeof dialogCommands> = {
    answerDialog(_job, answer) {
      if (queue.nativeRefusal && !('accept' in answer)) throw queue.nativeRefusal;
      if (!queue.answersNative && !('accept' in answer)) {
        throw new PenningError(
          'unsupported',
          "a DevTools port reaches only a page's confirm. For Electron's dialogs, launch the app with the hook, or call try_server() in its main script",
        );
      }
      queue.queue(answer);
    },
    answerHeld: (_job, id, answer) => queue.held.answer(id, answer),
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
