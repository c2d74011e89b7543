import { dirname } from 'node:path';
import type { Job } from '../../chain/run/job';
import type { Command } from '../../chain/run/realm';
import { answerFileInputs } from '../../devtools/native/file-inputs';
import { followFrameSessions } from '../../devtools/page-dialogs';
import type { Pages } from '../../devtools/pages';
import { answerDownloads } from './downloads';
import { ipcCommands } from './ipc-commands';
import { IpcTraffic } from './ipc-traffic';
import { menuCommands } from './menu-commands';
import { MenuWatch } from './menu-watch';
import { answerNativeDialogs } from './native-dialogs';
import { replaceNativeUi } from './native-ui';
import { reset } from './reset';
import { Stubs } from './stubs';
import { storeWrongAnswers } from './wrong-answers';

/** Starts following dialogs, menus and IPC, and gives main's commands for them. Only a `launched` app behaves differently. */
export function desktopCommands(pages: Pages, launched: boolean): Record<string, Command> {
  pages.dialogs.cancels = launched;
  answerNativeDialogs(pages);
  answerDownloads(pages.dialogs);
  pages.greeters.push((page) =>
    followFrameSessions(page.surface.session, (session) => answerFileInputs(pages.dialogs, page, session)),
  );
  if (launched) {
    const folder = dirname(process.env.PENNING_DISCOVERY ?? '');
    storeWrongAnswers(pages.dialogs, folder);
    replaceNativeUi(pages, folder);
  }
  const [menus, traffic, stubs] = [new MenuWatch(launched), new IpcTraffic(), new Stubs()];
  const forget = (): void => {
    stubs.restoreAll();
    menus.popup?.close();
    menus.popup = undefined;
    for (const record of [pages.dialogs, pages.logs, traffic]) record.clear();
  };
  return {
    ...menuCommands(pages, menus),
    ...ipcCommands(pages, traffic),
    ...stubs.commands,
    reset: (job: Job) => reset(pages, job, forget),
  };
}
