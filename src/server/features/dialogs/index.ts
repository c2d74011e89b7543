import { answerFileInputs } from '../../../driver/features/dialogs/file-inputs';
import { followFrameSessions } from '../../../driver/features/dialogs/index';
import { answerStandIns } from '../../../driver/features/dialogs/stand-ins/stand-ins';
import type { Feature } from '../../../driver/pages/feature';
import type { downloadCommands } from '../../../protocol/commands/main';
import { skippingReadOnly } from '../../electron/wrap';
import type { MainContext } from '../main-context';
import { DownloadEvents } from './download-events';
import { answerDownloads } from './downloads';
import { answerNativeDialogs } from './native-dialogs';
import { replaceNativeUi } from './native-ui';
import { storeWrongAnswers } from './wrong-answers';

/** Records and answers Electron's own dialogs. In a launched app, nothing native is left that waits for a person. */
export function nativeDialogsFeature({ pages, launchFolder }: MainContext): Feature<typeof downloadCommands> {
  const { dialogs } = pages;
  dialogs.answersNative = true;
  dialogs.cancels = launchFolder !== undefined;
  dialogs.nativeRefusal = skippingReadOnly(() => answerNativeDialogs(pages)).refusal;
  const downloads = new DownloadEvents(pages, launchFolder);
  answerDownloads(dialogs, downloads);
  if (launchFolder) {
    storeWrongAnswers(dialogs, launchFolder);
    skippingReadOnly(() => replaceNativeUi(pages, launchFolder));
  }
  return {
    commands: downloads.commands,
    attach(page) {
      const { session } = page.host;
      if (launchFolder) answerStandIns(dialogs, page, session);
      followFrameSessions(session, (child) => {
        answerFileInputs(dialogs, page, child);
        if (launchFolder) answerStandIns(dialogs, page, child);
      });
    },
  };
}
