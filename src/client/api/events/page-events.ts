import type { FrameEvent } from '../../../protocol/shapes/events';
import type { PageInfo } from '../../../protocol/shapes/pages';
import type { Bridge } from '../../calls/bridge';
import { Frame } from '../frame';
import { NETWORK_SOURCES, type NetworkEvents } from '../network/page-network';
import { ConsoleMessage } from './console-message';
import { Dialog } from './dialog';
import { Download } from './download';
import { FileChooser } from './file-chooser';
import { source, type EventSources } from './source';

/** What a page's events are made with. `P` is the class `Page`, which is built on this file. */
export interface PageContext<P> {
  bridge: Bridge;
  page: P;
  pageFor(info: PageInfo): P;
}

/** Where a frame was when its event happened. */
export interface FrameState {
  url: string;
  /** The `id` of the frame that holds it; undefined for a page's own frame. */
  parentId: string | undefined;
}

/** The events of a page, and what a listener of each gets. */
export interface PageEvents<P> extends NetworkEvents {
  console: [message: ConsoleMessage<P>];
  pageerror: [error: Error];
  dialog: [dialog: Dialog<P>];
  filechooser: [chooser: FileChooser<P>];
  download: [download: Download<P>];
  popup: [page: P];
  domcontentloaded: [page: P];
  load: [page: P];
  frameattached: [frame: Frame, state: FrameState];
  framenavigated: [frame: Frame, state: FrameState];
  framedetached: [frame: Frame, state: FrameState];
  close: [page: P];
  crash: [page: P];
}

function frameOf(event: FrameEvent, { bridge }: PageContext<unknown>): [Frame, FrameState] {
  return [Frame.of(bridge, event), { url: event.url, parentId: event.parentId }];
}

/** How each event of a page is made. */
export function pageSources<P>(): EventSources<PageContext<P>, PageEvents<P>> {
  const itself = (_event: unknown, { page }: PageContext<P>): [P] => [page];
  return {
    console: source('page.console', (event, { page }) => [new ConsoleMessage(event, page)]),
    pageerror: source('page.pageerror', ({ name, message, stack }) => [
      Object.assign(new Error(message), { name, stack }),
    ]),
    dialog: source(
      'page.dialog',
      (event, { bridge, page }): [Dialog<P>] => [new Dialog(event, bridge, page)],
      ([dialog]) => dialog.abandon(),
    ),
    filechooser: source('page.filechooser', (event, { bridge, page }) => [
      new FileChooser(event, bridge, page),
    ]),
    download: source('page.download', (event, { bridge, page }) => [new Download(event, bridge, page)]),
    popup: source('page.popup', ({ opened }, context) => {
      context.bridge.events.opened(opened.id);
      return [context.pageFor(opened)];
    }),
    domcontentloaded: source('page.domcontentloaded', itself),
    load: source('page.load', itself),
    frameattached: source('page.frameattached', frameOf),
    framenavigated: source('page.framenavigated', frameOf),
    framedetached: source('page.framedetached', frameOf),
    close: source('page.close', itself),
    crash: source('page.crash', itself),
    ...NETWORK_SOURCES,
  };
}
