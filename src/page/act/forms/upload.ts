/** The page's part in giving files to an input. */
import type { Prepared } from '../../../protocol/shapes/actions';
import { isVisible } from '../../dom/state';
import { is } from '../../dom/tree';
import { notReady } from '../../find/wait';
import { hold } from '../../relay/element-tokens';
import { requireNotInert } from '../inert';
import { announceChange, invalid } from './fields';

/** A folder that changes nothing ends in `cancel`. */
const ENDINGS = ['input', 'cancel'];
let reading: Promise<void> | undefined;

function nextChoice(input: HTMLInputElement): Promise<void> {
  // The window hears of it before the page can stop the event, but not for an input that has been removed.
  const listeners = [window, input].flatMap((target) => ENDINGS.map((type) => ({ target, type })));
  return new Promise((resolve) => {
    const end = (event: Event): void => {
      if (!event.composedPath().includes(input)) return;
      for (const { target, type } of listeners) target.removeEventListener(type, end, true);
      resolve();
    };
    for (const { target, type } of listeners) target.addEventListener(type, end, true);
  });
}

/** Resolves once the last folder input has its files, which the browser lists in its own time. */
export function folderRead(): Promise<void> | undefined {
  return reading;
}

/** Checks that an input can take `count` files, or a folder, and gives the function that gets it ready. */
export function planUpload(input: Element, count: number, folder = false): () => Prepared {
  if (!is(input, 'input') || input.type !== 'file') throw invalid(input, 'is not an <input type="file">');
  if (folder && !input.webkitdirectory) throw invalid(input, 'takes files, not a folder. Name each file');
  if (count > 0 && !folder && input.webkitdirectory) throw invalid(input, 'takes a folder, not files');
  if (count > 1 && !input.multiple) throw invalid(input, `takes one file, not ${count}`);
  if (input.matches(':disabled')) throw notReady('timeout', input, () => 'is disabled');
  // A hidden input is opened by a button, which may be anywhere.
  if (isVisible(input)) requireNotInert(input);
  return () => {
    if (folder) reading = nextChoice(input);
    if (count > 0) return { next: 'upload', token: hold(input) };
    input.value = '';
    announceChange(input);
    return { next: 'nothing' };
  };
}
