import type { App, LogEntry, MenuEntry } from '../../../index';
import { Coded } from '../codegen/code';
import { command, reading, type Definition } from '../command-line/definition';
import { flag, optional, string, strings, type Values } from '../command-line/parameters';
import { perform } from '../elements/targets';
import { Failure, usage } from '../output/failure';
import { toJson } from '../output/json';
import { dialogLine } from '../session/opened';
import type { Session } from '../session/session';

const WHICH_MENU = { context: flag('the last context menu'), tray: flag("the tray icon's menu") };

async function menuOf(
  session: Session,
  { context, tray }: Partial<Values<typeof WHICH_MENU>>,
): Promise<Coded<App['menu']>> {
  if (context && tray) throw usage('give --context or --tray, not both');
  const which = context ? 'contextMenu' : tray ? 'tray' : 'menu';
  const app = await session.app();
  // The menu bar is the focused window's, and a window that has just opened has taken the focus.
  if (which === 'menu' && session.state.page !== undefined && (await app.pages()).length > 1)
    await perform(session, new Coded((await session.view()).page, 'page').call('bringToFront'));
  return new Coded(app[which], `app.${which}`);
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

const logLine = ({ source, level, text }: LogEntry): string => `[${source} ${level}] ${text}`;

/** The desktop around the page. */
export const desktop: Definition[] = [
  command({
    name: 'menu list',
    summary: "Print the menu bar's items",
    options: WHICH_MENU,
    examples: ['menu list', 'menu list --context'],
    async run(session, options) {
      const items = await (await menuOf(session, options)).value.items();
      return { data: { items }, text: menuLines(items).join('\n') || undefined };
    },
  }),
  command({
    name: 'menu click',
    arguments: { labels: strings(1) },
    summary: 'Choose a menu item, by the labels on the way to it',
    options: WHICH_MENU,
    examples: ['menu click File Save'],
    acts: true,
    freeText: true,
    run: async (session, { labels, ...options }) =>
      perform(session, (await menuOf(session, options)).call('click', ...labels)),
  }),
  command({
    name: 'dialog next',
    arguments: { files: strings(0) },
    summary: 'Queue an answer for the next dialog of its kind; files answer an open dialog',
    options: {
      save: string('file', 'answer a save dialog'),
      button: string('label', 'answer a message box'),
      accept: flag("accept a page's confirm"),
      dismiss: flag("dismiss a page's confirm"),
    },
    examples: ['dialog next --button Save', 'dialog next notes.txt', 'dialog next --save out.txt'],
    async run(session, { files, save, button, accept, dismiss }) {
      const [answer, ...others] = [
        files.length > 0 && { filePaths: files },
        save !== undefined && { filePath: save },
        button !== undefined && { button },
        accept && { accept: true },
        dismiss && { accept: false },
      ].filter(Boolean);
      if (!answer || others.length > 0)
        throw usage(
          'dialog next takes exactly one of: files to open, --save, --button, --accept and --dismiss',
        );
      await perform(session, new Coded(await dialogsOf(session), 'app.dialogs').call('next', answer));
    },
  }),
  command({
    name: 'dialog list',
    summary: 'Print the dialogs that the app has shown',
    examples: ['dialog list'],
    async run(session) {
      const dialogs = await (await dialogsOf(session)).seen();
      return { data: { dialogs: toJson(dialogs) }, text: dialogs.map(dialogLine).join('\n') || undefined };
    },
  }),
  command({
    name: 'logs',
    summary: 'Print the console lines and uncaught errors of main and of every page',
    options: { errors: flag('only errors') },
    examples: ['logs --errors'],
    async run(session, { errors }) {
      const logs = (await (await session.app()).logs()).filter(({ level }) => !errors || level === 'error');
      return { data: { logs }, text: logs.map(logLine).join('\n') || undefined };
    },
  }),
  command({
    name: 'report',
    arguments: { folder: optional(string()) },
    summary: "Write one HTML file with each page's picture and snapshot, the logs and the dialogs",
    examples: ['report ./penning-report'],
    run: async (session, { folder = 'penning-report' }) =>
      reading('path', await (await session.app()).report(folder)),
  }),
];
