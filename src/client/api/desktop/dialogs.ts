import { resolve } from 'node:path';
import { dialogCommands } from '../../../protocol/commands/driver';
import type { DialogAnswer, SeenDialog } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type Caller } from '../../calls/send';
import { answering } from './wrong-answers';

const KINDS = ['filePaths', 'filePath', 'button', 'accept'];

/** A real dialog gives absolute paths. */
const absolute = (name: string, path: unknown): string => check.text(name, path) && resolve(path as string);

function checked(answer: DialogAnswer): DialogAnswer {
  const given = check.options(answer, [...KINDS, 'checkboxChecked']);
  if (KINDS.filter((kind) => kind in given).length !== 1) {
    throw check.wrong('an answer', 'one of { filePaths }, { filePath }, { button } or { accept }', answer);
  }
  if ('filePath' in answer) return { filePath: absolute('filePath', answer.filePath) };
  if ('filePaths' in answer) {
    if (!Array.isArray(answer.filePaths))
      throw check.wrong('filePaths', 'an array of paths', answer.filePaths);
    return { filePaths: answer.filePaths.map((path) => absolute('a path', path)) };
  }
  if ('accept' in answer && typeof answer.accept !== 'boolean')
    throw check.wrong('accept', 'true or false', answer.accept);
  if ('button' in answer && !Number.isInteger(answer.button)) check.text('button', answer.button);
  return answer;
}

/** The app's dialogs. In a launched app none opens: each gets a queued answer, or is cancelled. */
export class Dialogs {
  readonly #caller: Caller;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#caller = { bridge, label: 'app.dialogs', target: { kind: 'root' } };
  }

  /** Queues an answer for the next dialog of its kind. One that no person could give to that dialog fails the next call to end. */
  next(answer: DialogAnswer): Promise<void> {
    answering.add(this.#caller.bridge);
    return send(this.#caller, dialogCommands.answerDialog, {
      from: this.next,
      written: [answer],
      args: () => [checked(answer)],
    });
  }

  /** The dialogs that were shown, oldest first. */
  seen(): Promise<SeenDialog[]> {
    return send(this.#caller, dialogCommands.dialogsSeen, { from: this.seen, args: () => [] });
  }
}
