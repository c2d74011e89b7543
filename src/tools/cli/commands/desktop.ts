import type { App, DialogAnswer, LogEntry, MenuEntry, SeenDialog } from '../../../index';
import { Coded } from '../code';
import { reading, type Definition, type Options } from '../definition';
import { Failure, usage } from '../failure';
import { toJson } from '../json';
import type { Session } from '../session';
import { perform } from '../targets';

const WHICH_MENU = { '--context': 'the last context menu', '--tray': "the tray icon's menu" };

async function menuOf(session: Session, { context, tray }: Options): Promise<Coded<App['menu']>> {
  if (context && tray) throw usage('give --context or --tray, not both');
  const which = context ? 'contextMenu' : tray ? 'tray' : 'menu';
  return new Coded((await session.app())[which], `app.${which}`);
}

function menuLines(items: MenuEntry[], indent = ''): string[] {
  return items.flatMap(({ label, accelerator, checked, enabled, visible, submenu = [] }) => {
    const notes = [accelerator, checked && 'checked', !enabled && 'disabled', !visible && 'hidden'].filter(
      Boolean,
    );
    return [
      indent + label + notes.map((note) => ` [${note}]`).join(''),
      ...menuLines(submenu, `${indent}  `),
    ];
  });
}

/** Over a DevTools port the record lives in the client, which ends with each command. */
async function dialogsOf(session: Session): Promise<App['dialogs']> {
  if (session.state.address.devtools === undefined) return (await session.app()).dialogs;
  throw new Failure(
    'unsupported',
    "dialog needs Penning's server in the app, and this one is reached by a DevTools port. Use penning launch, or call try_server() in its main process",
  );
}

function answerOf(files: string[], { save, button, accept, dismiss }: Options): DialogAnswer {
  const answers = [
    files.length > 0 && { filePaths: files },
    save !== undefined && { filePath: save },
    button !== undefined && { button },
    accept !== undefined && { accept: true },
    dismiss !== undefined && { accept: false },
  ].filter((answer) => answer !== false);
  if (answers.length === 1) return answers[0] as DialogAnswer;
  throw usage('dialog next takes exactly one of: files to open, --save, --button, --accept and --dismiss');
}

function dialogLine({ kind, title, message, buttons, answer }: SeenDialog): string {
  const words = [`${kind}:`, title, message, buttons && `[${buttons.join(', ')}]`];
  return [...words, '->', answer ? JSON.stringify(answer) : 'no answer'].filter(Boolean).join(' ');
}

const logLine = ({ source, level, text }: LogEntry): string => `[${source} ${level}] ${text}`;

/** The desktop around the page. */
export const desktop: Definition[] = [
  {
    usage: 'menu list',
    summary: "Print the menu bar's items",
    options: WHICH_MENU,
    examples: ['menu list', 'menu list --context'],
    async run(session, _operands, options) {
      const items = await (await menuOf(session, options)).value.items();
      return { data: { items }, text: menuLines(items).join('\n') || undefined };
    },
  },
  {
    usage: 'menu click <labels...>',
    summary: 'Choose a menu item, by the labels on the way to it',
    options: WHICH_MENU,
    examples: ['menu click File Save'],
    freeText: true,
    run: async (session, labels, options) =>
      perform(session, (await menuOf(session, options)).call('click', ...labels)),
  },
  {
    usage: 'dialog next [files...]',
    summary: 'Queue an answer for the next dialog of its kind; files answer an open dialog',
    options: {
      '--save <file>': 'answer a save dialog',
      '--button <label>': 'answer a message box',
      '--accept': "accept a page's confirm",
      '--dismiss': "dismiss a page's confirm",
    },
    examples: ['dialog next --button Save', 'dialog next notes.txt', 'dialog next --save out.txt'],
    async run(session, files, options) {
      const answer = answerOf(files, options);
      await perform(session, new Coded(await dialogsOf(session), 'app.dialogs').call('next', answer));
    },
  },
  {
    usage: 'dialog list',
    summary: 'Print the dialogs that the app has shown',
    examples: ['dialog list'],
    async run(session) {
      const dialogs = await (await dialogsOf(session)).seen();
      return { data: { dialogs: toJson(dialogs) }, text: dialogs.map(dialogLine).join('\n') || undefined };
    },
  },
  {
    usage: 'logs',
    summary: 'Print the console lines and uncaught errors of main and of every page',
    options: { '--errors': 'only errors' },
    examples: ['logs --errors'],
    async run(session, _operands, { errors }) {
      const logs = (await (await session.app()).logs()).filter(({ level }) => !errors || level === 'error');
      return { data: { logs }, text: logs.map(logLine).join('\n') || undefined };
    },
  },
  {
    usage: 'report [folder]',
    summary: "Write one HTML file with each page's picture and snapshot, the logs and the dialogs",
    examples: ['report ./penning-report'],
    run: async (session, [folder = 'penning-report']) =>
      reading('path', await (await session.app()).report(folder)),
  },
];
