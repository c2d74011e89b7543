/** Giving text to an editor, which indents and completes what is typed but takes a paste as it is. */
import type { Job } from '../../../chain/run/job';
import { waitUntil } from '../../../chain/run/wait-until';
import { focused } from '../../dom/tree';
import { notReady } from '../../find/wait';
import { pageClock } from '../../waiting/clock';
import { isEditorProxy } from './fields';

/** How long an editor may take to show a paste that it accepted. One that ignores it never gives a sign. */
const PATIENCE = 2000;
/** So few characters fit on one drawn line. */
const TAIL = 8;

interface Buffer {
  value?: string;
  text?: string;
  selectionStart: number;
  selectionEnd: number;
}

/** An editor mirrors the text around its cursor into its hidden field. */
function mirrored(field: Element): { state: string; collapsed: boolean } {
  const buffer = (field as { editContext?: Buffer }).editContext ?? (field as unknown as Buffer);
  const { selectionStart, selectionEnd } = buffer;
  const state = `${selectionStart} ${selectionEnd} ${buffer.text ?? buffer.value}`;
  return { state, collapsed: selectionStart === selectionEnd };
}

const squeezed = (text: string | null): string => (text ?? '').replace(/\s/g, '');

/** What the editor around a hidden field has drawn. */
function drawn(field: Element): string {
  let editor = field;
  while (editor.parentElement && (editor === field || editor.clientHeight <= 3))
    editor = editor.parentElement;
  return squeezed(editor.textContent);
}

/** Gives a test of whether an editor has taken in `text` since now. */
function watchFor(field: Element, text: string): () => boolean {
  const before = { ...mirrored(field), drawn: drawn(field) };
  const tail = squeezed(text).slice(-TAIL);
  return () => {
    const { state, collapsed } = mirrored(field);
    if (collapsed && state !== before.state) return true;
    // A mirror that holds a selection is in use, and so will tell. The drawing may be of an earlier edit.
    if (!collapsed) return false;
    const now = drawn(field);
    return now !== before.drawn && now.includes(tail);
  };
}

/**
 * Offers text to the focused field as a paste, without touching the clipboard. Gives whether the page took it.
 * An editor may apply a paste later, and drop it if a key comes first, so this waits until it shows.
 */
export function paste(job: Job, text: string): boolean | Promise<boolean> {
  const field = focused();
  if (!field) return false;
  const arrived = isEditorProxy(field) ? watchFor(field, text) : () => true;
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', text);
  const init = { clipboardData, bubbles: true, cancelable: true, composed: true };
  if (field.dispatchEvent(new ClipboardEvent('paste', init))) return false;
  const limit = pageClock.now() + Math.min(PATIENCE, job.remaining / 2);
  return waitUntil(job, () => {
    if (arrived() || pageClock.now() >= limit) return true;
    throw notReady('timeout', field, () => 'accepted the text, but has not shown it');
  });
}
