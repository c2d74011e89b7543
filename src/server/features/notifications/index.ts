import { Notification } from 'electron';
import {
  notificationReceivers,
  type PageNotifications,
} from '../../../driver/features/dialogs/stand-ins/stand-ins';
import type { Feature } from '../../../driver/pages/feature';
import { nodeClock } from '../../../driver/runtime/node-realm';
import type { notificationCommands } from '../../../protocol/commands/main';
import { PenningError } from '../../../protocol/errors';
import { wrap } from '../../electron/wrap';
import type { MainContext } from '../main-context';
import { NotificationCenter } from './notification-center';

function replaceInMain(center: NotificationCenter): void {
  const emit = (notification: Notification, name: string): boolean => {
    const event = { defaultPrevented: false, preventDefault: () => void (event.defaultPrevented = true) };
    return notification.emit(name, event);
  };
  // On Linux it is false without libnotify, and an app that asks would show nothing.
  wrap(Notification, 'isSupported', () => true);
  wrap(Notification.prototype, 'show', (_original, _args, owner) => {
    const { title, body } = owner;
    center.show({ source: 'main', title, body }, { owner, click: () => (emit(owner, 'click'), true) });
    nodeClock.after(0, () => emit(owner, 'show'));
  });
  wrap(Notification.prototype, 'close', (_original, _args, owner) => {
    if (center.close(owner)) nodeClock.after(0, () => emit(owner, 'close'));
  });

  // The newest versions have these on macOS, where they would reach the person's own notifications.
  const showing = (): Notification[] => center.owners().filter((owner) => owner instanceof Notification);
  const remove = (owners: object[]): void => owners.forEach((owner) => center.close(owner));
  wrap(Notification, 'getHistory', () => Promise.resolve(showing()));
  wrap(Notification, 'remove', (_original, [ids]) =>
    remove(showing().filter(({ id }) => [ids].flat().includes(id))),
  );
  wrap(Notification, 'removeGroup', (_original, [id]) =>
    remove(showing().filter(({ groupId }) => groupId === id)),
  );
  wrap(Notification, 'removeAll', () => center.reset());
}

function receiveFromPages(center: NotificationCenter): PageNotifications {
  return (request, { page, world, answer }) => {
    if (request.method === 'closeNotification') {
      center.close(world, request.key);
      return void answer();
    }
    const { key, tag, origin } = request;
    center.show(
      { source: 'page', title: String(request.title), body: String(request.body), page },
      { owner: world, key, tag: tag && `${origin} ${tag}`, click: () => answer(true) },
    );
  };
}

function refuse(): never {
  throw new PenningError(
    'unsupported',
    'an app that Penning did not launch keeps its real notifications. Start it with launch_electron',
  );
}

/** Records the notifications of a launched app, which do not reach the system, and clicks them. */
export function notificationsFeature(main: MainContext): Feature<typeof notificationCommands> {
  if (!main.launchFolder) return { commands: { notificationsSeen: refuse, notificationClick: refuse } };
  const center = new NotificationCenter();
  main.pages.topics['app.notification'] = center.topic;
  const receive = receiveFromPages(center);
  replaceInMain(center);
  return {
    commands: {
      notificationsSeen: () => center.topic.history(),
      notificationClick: (job, title) => center.click(job, title),
    },
    attach: (page) => void notificationReceivers.set(page, receive),
    reset: () => center.reset(),
  };
}
