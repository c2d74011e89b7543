import type { CdpSession } from '../../../cdp/session';
import type { DialogQueue } from '../../../pages/dialog-queue';
import type { DrivenPage } from '../../../pages/driven-page';
import { installStandIns } from './channel-script';
import { notificationStandIn, type NotificationRequest } from './notification-script';
import { pickerStandIn, type PickerRequest } from './picker-script';
import { Pickers } from './pickers';
import { printStandIn } from './print-script';

const NAME = '__penning_dialogs';

/** The script that replaces a page's `print`, file pickers and `Notification`. It may run any number of times in a world. */
export const STAND_INS = `(${String(installStandIns)})("${NAME}",[${String(printStandIn)},${String(pickerStandIn)},${String(notificationStandIn)}])`;

type Request = PickerRequest & { title?: unknown; ticket?: unknown; base64?: unknown };

/** Takes a page's notifications. `answer` settles the request, as a person's act if told so, and says whether it arrived. */
export type PageNotifications = (
  request: NotificationRequest,
  from: { page: string; world: object; answer: (userGesture?: boolean) => Promise<boolean> },
) => void;

/** Who takes the notifications of each page. */
export const notificationReceivers = new WeakMap<DrivenPage, PageNotifications>();

function respond(queue: DialogQueue, pickers: Pickers, request: Request): unknown {
  switch (request.method) {
    case 'print':
      return void queue.show({ kind: 'print', method: 'print', title: String(request.title) });
    case 'await':
      return pickers.overdue(request.ticket);
    case 'picked':
      return pickers.arrived(request.ticket);
    case 'write':
      return pickers.write(request.ticket, String(request.base64));
    default:
      return pickers.open(request);
  }
}

/** Puts the stand-ins into every document of a session, and answers their requests. */
export function answerStandIns(queue: DialogQueue, page: DrivenPage, session: CdpSession): void {
  const pickers = new Pickers(queue, session);
  /** The answers given to each world, since a request may come twice. A new process uses the same ids again. */
  const worlds = new Map<number, { uniqueId: string; answers: Map<number, unknown> }>();
  session.on('Runtime.executionContextDestroyed', ({ executionContextId }) =>
    worlds.delete(executionContextId),
  );
  const install = ({ id: contextId, uniqueId }: { id: number; uniqueId: string }): void => {
    if (worlds.get(contextId)?.uniqueId !== uniqueId) worlds.set(contextId, { uniqueId, answers: new Map() });
    // A binding that is added to the whole session would also show in worlds that nothing takes it from.
    session.tell('Runtime.addBinding', { name: NAME, executionContextId: contextId });
    session.tell('Runtime.evaluate', { expression: STAND_INS, contextId });
  };
  session.tell('Page.addScriptToEvaluateOnNewDocument', { source: STAND_INS });
  for (const context of page.tree.contexts.keys())
    if (context.session === session) install(context.description);
  session.on('Runtime.executionContextCreated', ({ context }) => {
    const { name, auxData } = context;
    if ((auxData as { isDefault?: boolean } | undefined)?.isDefault || name === 'Electron Isolated Context')
      install(context);
  });
  const notify = (request: NotificationRequest & { id: number }, contextId: number): void => {
    const world = worlds.get(contextId);
    if (!world || world.answers.has(request.id)) return;
    world.answers.set(request.id, undefined);
    const expression = `${NAME}_installed.settle(${Number(request.id)})`;
    const answer = (userGesture = false): Promise<boolean> =>
      session.send('Runtime.evaluate', { expression, uniqueContextId: world.uniqueId, userGesture }).then(
        () => true,
        () => false,
      );
    notificationReceivers.get(page)?.(request, { page: page.host.id, world, answer });
  };
  const answer = async (payload: string, contextId: number): Promise<void> => {
    const request = JSON.parse(payload) as Request | (NotificationRequest & { id: number });
    if ('key' in request) return notify(request, contextId);
    const answers = worlds.get(contextId)?.answers ?? new Map<number, unknown>();
    if (!answers.has(request.id)) answers.set(request.id, respond(queue, pickers, request));
    const result = JSON.stringify(await answers.get(request.id));
    const expression = `${NAME}_installed.settle(${Number(request.id)},${result})`;
    session.tell('Runtime.evaluate', { expression, contextId });
  };
  session.on('Runtime.bindingCalled', ({ name, payload, executionContextId }) => {
    // It fails only for a request that the stand-ins did not write.
    if (name === NAME) answer(payload, executionContextId).catch(() => undefined);
  });
}
