import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DialogQueue } from '../../../driver/pages/dialog-queue';
import { WRONG_ANSWERS_FILE } from '../../../protocol/shapes/desktop';

/** Keeps unreported wrong answers in the launch `folder`, where the launcher finds them after the app has quit or died. */
export function storeWrongAnswers(queue: DialogQueue, folder: string): void {
  queue.onWrongAnswers = (messages) => {
    try {
      writeFileSync(join(folder, WRONG_ANSWERS_FILE), JSON.stringify({ version: 1, messages }));
    } catch {
      // The launcher has gone, and its folder with it.
    }
  };
}
