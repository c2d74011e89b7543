import { app, dialog } from 'electron';
import { choosePaths, chooseSavePath } from '../../../driver/features/dialogs/path-answers';
import type { DialogQueue } from '../../../driver/pages/dialog-queue';
import type { Pages } from '../../../driver/pages/pages';
import { RUN_DIALOG } from '../../../driver/runtime/internals';
import { plainLabel, type SeenDialog } from '../../../protocol/shapes/desktop';
import { wrap } from '../../electron/wrap';
import { checkBox, checkOpen, checkSave, DialogOptions } from './dialog-options';

/** What the promise form and the Sync form give. */
type Results = [later: object, now: unknown];
type Shown = Omit<SeenDialog, 'time' | 'kind'>;
type Answerer = (queue: DialogQueue, method: string, options: DialogOptions) => Results;

function describe(method: string, options: DialogOptions): Shown {
  const copy = options.record();
  const texts = Object.entries(copy).filter(
    ([key, value]) => /^(title|message|detail)$/.test(key) && typeof value === 'string',
  );
  return { method, ...Object.fromEntries(texts), options: copy };
}

const open: Answerer = (queue, method, options) => {
  const takes = checkOpen(options);
  const hint = 'Its properties decide that: openFile, openDirectory and multiSelections';
  const filePaths = choosePaths(queue, describe(method, options), takes, hint);
  return [{ canceled: filePaths.length === 0, filePaths }, filePaths.length > 0 ? filePaths : undefined];
};

const save: Answerer = (queue, method, options) => {
  checkSave(options);
  const filePath = chooseSavePath(queue, describe(method, options));
  // Cancelled, the Sync form gave undefined before it gave an empty string.
  const cancelled = Number.parseInt(process.versions.electron ?? '') < 30 ? undefined : '';
  return [{ canceled: filePath === '', filePath }, filePath || cancelled];
};

const message: Answerer = (queue, method, options) => {
  const { labels, cancelId } = checkBox(options);
  const checkboxChecked = Boolean(options.get('checkboxChecked'));
  if ((options.get('signal') as AbortSignal | undefined)?.aborted) {
    // No box opens, and Electron's result has no `response`.
    const result = { cancelId, checkboxChecked };
    return [result, Promise.resolve(result)];
  }
  const buttons = labels.map(plainLabel);
  const shown = describe(method, options);
  const answer = queue.show({ kind: 'message', ...shown, buttons }, 'button');
  const closed: Results = [{ response: cancelId, checkboxChecked }, cancelId];
  if (!answer) return closed;
  const { button } = answer;
  const response = typeof button === 'string' ? buttons.indexOf(plainLabel(button)) : button;
  const name = `the dialog "${shown.message ?? ''}"`;
  if (!(response in buttons)) {
    const has = buttons.map((label) => `"${label}"`).join(', ');
    queue.refuse(
      `${name} has no button ${JSON.stringify(button)}, so it was cancelled. Its buttons are: ${has}`,
    );
  } else if (answer.checkboxChecked && !options.get('checkboxLabel')) {
    queue.refuse(`${name} has no checkbox to check, so it was cancelled. A checkbox needs checkboxLabel`);
  } else return [{ response, checkboxChecked: answer.checkboxChecked ?? checkboxChecked }, response];
  return closed;
};

const DIALOGS = [
  ['showOpenDialog', 'open', 'filePaths', open],
  ['showSaveDialog', 'save', 'filePath', save],
  ['showMessageBox', 'message', 'button', message],
] as const;

/** The options come second after a parent window, or after an empty place for one. */
function optionsIn([first, second]: unknown[]): DialogOptions {
  const { BaseWindow, BrowserWindow } = require('electron') as typeof import('electron');
  return new DialogOptions(!first || first instanceof (BaseWindow ?? BrowserWindow) ? second : first);
}

/** Records a dialog that the user of a connected app will answer. Electron is about to read its options. */
function recordReal(queue: DialogQueue, kind: SeenDialog['kind'], shown: Shown): void {
  const given = shown.options?.buttons;
  const buttons = Array.isArray(given) && given.length > 0 ? given.map(String).map(plainLabel) : ['OK'];
  queue.show({ kind, ...shown, ...(kind === 'message' && { buttons }) });
}

function answerErrorBox(queue: DialogQueue): void {
  wrap(dialog, 'showErrorBox', (original, args) => {
    const [title, content] = args;
    // Electron throws for these, before it opens anything.
    if (typeof title !== 'string' || typeof content !== 'string') return original(...args);
    queue.show({ kind: 'error', method: 'showErrorBox', title, message: content });
    if (!queue.cancels) return original(...args);
    // An app often exits right after this box, and the record with it. A failure shows the end of stderr.
    process.stderr.write(`${title}\n${content}\n`);
    return undefined;
  });
}

/** Records Electron's dialogs, and answers them in place of the user where the queue has an answer. */
export function answerNativeDialogs(pages: Pages): void {
  const queue = pages.dialogs;
  for (const [name, kind, key, answerer] of DIALOGS) {
    for (const method of [name, `${name}Sync`]) {
      wrap(dialog, method, (original, args) => {
        // Electron throws, before it opens anything.
        if (!app.isReady()) return original(...args);
        const options = optionsIn(args);
        if (!queue.cancels && !queue.has(key)) {
          recordReal(queue, kind, describe(method, options));
          return original(...args);
        }
        const [later, now] = answerer(queue, method, options);
        return method === name ? Promise.resolve(later) : now;
      });
    }
  }
  answerErrorBox(queue);
  // Newer Electrons open a page's alert from this event, even when the driver has answered it already.
  app.on('web-contents-created', (_event, contents) => {
    wrap(contents, 'emit', (original, args) => {
      const answered =
        args[0] === RUN_DIALOG &&
        pages.all().some((page) => page.host.id === String(contents.id) && page.dialogAnswered);
      return answered || original(...args);
    });
  });
}
