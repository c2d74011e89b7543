import type { IpcMessage, SeenDialog, SeenNotification } from './shapes/desktop';
import type {
  ConsoleEvent,
  DownloadEvent,
  FileChooserEvent,
  FilmEvent,
  FrameEvent,
  PageErrorEvent,
  PageEvent,
  ScriptDialogEvent,
} from './shapes/events';
import type { MainNetworkEvent, NetworkEvent } from './shapes/network';
import type { LogEntry, PageInfo } from './shapes/pages';
import type { RouteEvent } from './shapes/routes';
import type { TimelineEvent } from './shapes/timeline';

/** The topics of the event stream, and what an event of each holds. */
export interface Topics {
  log: LogEntry;
  dialog: SeenDialog;
  ipc: IpcMessage;
  route: RouteEvent;
  timeline: TimelineEvent;
  'app.window': PageInfo;
  'app.console': ConsoleEvent;
  'app.notification': SeenNotification;
  'page.console': PageEvent & ConsoleEvent;
  'page.pageerror': PageErrorEvent;
  'page.dialog': ScriptDialogEvent;
  'page.filechooser': FileChooserEvent;
  'page.download': DownloadEvent;
  'page.popup': PageEvent & { opened: PageInfo };
  'page.domcontentloaded': PageEvent;
  'page.load': PageEvent;
  'page.frameattached': FrameEvent;
  'page.framenavigated': FrameEvent;
  'page.framedetached': FrameEvent;
  'page.close': PageEvent;
  'page.crash': PageEvent;
  'page.film': FilmEvent;
  'main.network': MainNetworkEvent;
  'page.request': NetworkEvent;
  'page.response': NetworkEvent;
  'page.requestfinished': NetworkEvent;
  'page.requestfailed': NetworkEvent;
}

/** In a subscription, stands for whichever page is current when an event happens. */
export const CURRENT_PAGE = 'current';

/** The name of a topic. */
export type TopicName = keyof Topics;
