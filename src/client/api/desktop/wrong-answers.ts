import { readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dialogCommands } from '../../../protocol/commands/driver';
import { detailOf, PenningError } from '../../../protocol/errors';
import { joinWrongAnswers, WRONG_ANSWERS_FILE } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import { send } from '../../calls/send';

const LAST_CALL_TIMEOUT = 2000;

/** The clients that have queued a dialog's answer. */
export const answering = new WeakSet<Bridge>();

/** Takes the wrong answers that a launched app left beside its `discoveryFile` when it ended. */
export function takeWrongAnswers(discoveryFile: string): string[] {
  const file = join(dirname(discoveryFile), WRONG_ANSWERS_FILE);
  try {
    const { messages } = JSON.parse(readFileSync(file, 'utf8')) as { messages: string[] };
    rmSync(file);
    return messages;
  } catch {
    return [];
  }
}

/** One failure for `problem`, if there is one, and for wrong answers. */
export function withWrongAnswers(
  problem: PenningError | undefined,
  messages: string[],
): PenningError | undefined {
  if (messages.length === 0) return problem;
  const all = problem ? [detailOf(problem), ...messages] : messages;
  return new PenningError(problem?.code ?? 'invalid_argument', joinWrongAnswers(all));
}

/** Fails if a connected app holds a wrong answer that no call has reported. Any call would carry it, so this makes one. */
export async function checkAnswers(bridge: Bridge): Promise<void> {
  if (!answering.has(bridge)) return;
  const request = {
    from: function close(): void {},
    args: (): [] => [],
    options: { timeout: LAST_CALL_TIMEOUT },
  };
  try {
    await send({ bridge, label: 'app' }, dialogCommands.dialogsSeen, request);
  } catch (error) {
    // Any other failure only says that the app has gone or hangs.
    if (error instanceof PenningError && error.code === 'invalid_argument') throw error;
  }
}
