import { invalidArgument } from '../../../protocol/errors';
import type { CdpSession } from '../../cdp/session';
import type { DialogQueue } from '../../pages/dialog-queue';
import type { DrivenPage } from '../../pages/driven-page';
import { arePaths, setFiles } from '../fields/file-payloads';
import { checkPaths, isFolder, misfit, type Choices } from './path-answers';

const SHOWN = { kind: 'open', method: 'input' } as const;
const HINT = 'Its attributes decide that: multiple and webkitdirectory';

/** An intercepted chooser sends no `cancel` event. The page may have replaced `Event`, so this makes one another way. */
function fireCancel(this: HTMLInputElement): void {
  const event = this.ownerDocument.createEvent('Event');
  event.initEvent('cancel', true, false);
  this.dispatchEvent(event);
}

async function choicesOf(session: CdpSession, backendNodeId: number, several: boolean): Promise<Choices> {
  const { attributes = [] } = (await session.send('DOM.describeNode', { backendNodeId })).node;
  const folders = attributes.some((name, index) => index % 2 === 0 && name === 'webkitdirectory');
  return { files: !folders, folders, several: several && !folders };
}

function misfitInMemory(count: number, { folders, several }: Choices): string | undefined {
  if (folders) return 'takes a folder, not files';
  return count > 1 && !several ? `takes one file, not ${count}` : undefined;
}

/** Leaves a chooser open for the page's listeners to answer. */
function hold(
  queue: DialogQueue,
  page: string,
  session: CdpSession,
  backendNodeId: number,
  multiple: boolean,
): void {
  queue.show(SHOWN);
  const id = queue.held.hold(async ({ files = [] }) => {
    if (files.length === 0) return session.callOnNode({ backendNodeId }, fireCancel);
    const takes = await choicesOf(session, backendNodeId, multiple);
    const wrong = arePaths(files) ? misfit(files, takes) : misfitInMemory(files.length, takes);
    if (wrong) throw invalidArgument(`the file input ${wrong}. ${HINT}`);
    const { objectId = '' } = (await session.send('DOM.resolveNode', { backendNodeId })).object;
    await setFiles(session, objectId, files).finally(() =>
      session.tell('Runtime.releaseObject', { objectId }),
    );
  });
  queue.held.choosers.emit({ page, id, multiple });
}

async function answer(
  queue: DialogQueue,
  session: CdpSession,
  backendNodeId: number,
  several: boolean,
): Promise<void> {
  const files = queue.show(SHOWN, 'filePaths')?.filePaths ?? [];
  if (files.length === 0) return session.callOnNode({ backendNodeId }, fireCancel);
  const choose = (): void => session.tell('DOM.setFileInputFiles', { backendNodeId, files });
  // Ordinary files go in at once, ahead of the test's next call. An input for folders finds nothing in them.
  const ordinary = (several || files.length === 1) && files.every((path) => path !== '' && !isFolder(path));
  if (ordinary) choose();
  const takes = await choicesOf(session, backendNodeId, several);
  if (!checkPaths(queue, SHOWN, files, takes, HINT)) return session.callOnNode({ backendNodeId }, fireCancel);
  if (!ordinary) choose();
}

/** A picker such as `showOpenFilePicker` has no input. In a launched app its stand-in asks for the answer. */
function refusePicker(queue: DialogQueue): void {
  if (queue.cancels || !queue.show({ kind: 'open', method: 'picker' }, 'filePaths')?.filePaths.length) return;
  queue.refuse("a page's file picker can be answered only in a launched app, so it was cancelled");
}

/** Gives the file inputs of a session's frames their queued files, or cancels their choosers. */
export function answerFileInputs(queue: DialogQueue, page: DrivenPage, session: CdpSession): void {
  const heard = (): boolean => queue.held.choosers.wanted(page.host.id);
  let intercepting = false;
  const update = (): void => {
    if (page.closed || session.dropped) return void queue.watchers.delete(update);
    const enabled = queue.cancels || queue.has('filePaths') || heard();
    if (enabled !== intercepting) session.tell('Page.setInterceptFileChooserDialog', { enabled });
    intercepting = enabled;
  };
  queue.watchers.add(update);
  update();
  session.on('Page.fileChooserOpened', ({ backendNodeId, mode }) => {
    if (backendNodeId === undefined) return refusePicker(queue);
    if (heard()) return hold(queue, page.host.id, session, backendNodeId, mode === 'selectMultiple');
    // It fails only if the input has gone.
    answer(queue, session, backendNodeId, mode === 'selectMultiple').catch(() => undefined);
  });
}
