/** The public names of the events' objects, which know the class `Page` only as a type parameter. */
import type { Page } from '../page';
import type { ConsoleMessage as MessageOf } from './console-message';
import type { Dialog as DialogOf } from './dialog';
import type { Download as DownloadOf } from './download';
import type { FileChooser as ChooserOf } from './file-chooser';
import type { PageEvents as EventsOf } from './page-events';

/** What a `console` listener gets, of a page or of the app. */
export type ConsoleMessage<W = Window> = MessageOf<Page<W> | null>;
/** What a `dialog` listener gets. */
export type Dialog<W = Window> = DialogOf<Page<W>>;
/** What a `download` listener gets. */
export type Download<W = Window> = DownloadOf<Page<W>>;
/** What a `filechooser` listener gets. */
export type FileChooser<W = Window> = ChooserOf<Page<W>>;
/** The events of a page, and the arguments of each one's listener. */
export type PageEvents<W = Window> = EventsOf<Page<W>>;
