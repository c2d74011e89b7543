import { dirname } from 'node:path';
import type { Job } from '../../chain/run/job';
import type { Command } from '../../chain/run/realm';
import { answerFileInputs } from '../../driver/features/dialogs/file-inputs';
import { followFrameSessions } from '../../driver/features/dialogs/index';
import type { Pages } from '../../driver/pages/pages';
import { answerDownloads } from './dialogs/downloads';
import { ipcCommands } from './ipc/index';
import { IpcTraffic } from './ipc/traffic';
import { menuCommands } from './menus/index';
import { MenuWatch } from './menus/menu-watch';
import { answerNativeDialogs } from './dialogs/native-dialogs';
import { replaceNativeUi } from './dialogs/native-ui';
import { reset } from './reset/index';
import { Stubs } from './stubs/index';
import { storeWrongAnswers } from './dialogs/wrong-answers';

/** Starts following dialogs, menus and IPC, and gives main's commands for them. Only a `launched` app behaves differently. */
export function desktopCommands(pages: Pages, launched: boolean): Record<string, Command> {
  pages.dialogs.cancels = launched;
  answerNativeDialogs(pages);
  answerDownloads(pages.dialogs);
  pages.greeters.push((page) =>
    followFrameSessions(page.host.session, (session) => answerFileInputs(pages.dialogs, page, session)),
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
