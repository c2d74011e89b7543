import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WRONG_ANSWERS_FILE } from '../../chain/desktop';
import type { DialogDesk } from '../../devtools/dialog-desk';

/** Keeps unreported wrong answers in the launch `folder`, where the launcher finds them after the app has quit or died. */
export function storeWrongAnswers(desk: DialogDesk, folder: string): void {
  desk.onWrongAnswers = (messages) => {
    try {
      writeFileSync(join(folder, WRONG_ANSWERS_FILE), JSON.stringify({ version: 1, messages }));
    } catch {
      // The launcher has gone, and its folder with it.
    }
  };
}
