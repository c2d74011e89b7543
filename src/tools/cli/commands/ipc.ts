import type { IpcMessage } from '../../../index';
import { Coded, literal } from '../codegen/code';
import { command, type Definition } from '../command-line/definition';
import { optional, string, strings } from '../command-line/parameters';
import { perform } from '../elements/targets';
import { toJson } from '../output/json';
import { Passwords } from '../session/passwords';
import type { Session } from '../session/session';
import { outcomeOf } from './evaluating';

function valueOf(argument: string): unknown {
  try {
    return JSON.parse(argument);
  } catch {
    return argument;
  }
}

/** What to say if commands act in another window than the one that IPC uses. */
async function otherWindow(session: Session): Promise<string | undefined> {
  if (session.state.page === undefined) return undefined;
  const { app, page } = await session.view();
  if ((await app.page.frames())[0]?.id === page.id) return undefined;
  return `This used the app's first window, and not the current one. penning eval-main reaches the webContents of any window`;
}

function sender(method: 'invoke' | 'emit' | 'send', summary: string, example: string): Definition {
  return command({
    name: `ipc ${method}`,
    arguments: { channel: string(), args: { ...strings(0), json: true } },
    summary: `${summary}. Each argument is JSON, or else text`,
    examples: [`ipc ${method} ${example}`],
    freeText: true,
    acts: true,
    async run(session, { channel, args }) {
      const { ipc } = await session.app();
      const note = await otherWindow(session);
      const values = args.map(valueOf);
      const written = [channel, ...values].map((value) =>
        literal(value, (text) => Passwords.of(session).coded(text).code),
      );
      const call = new Coded<Promise<unknown>>(
        ipc[method](channel, ...values),
        `app.ipc.${method}(${written.join(', ')})`,
      );
      const result = await perform(session, call);
      return { ...(method === 'invoke' || result !== undefined ? outcomeOf(result) : {}), note };
    },
  });
}

function lineOf({ kind, direction, channel, args }: IpcMessage): string {
  return [`[${kind} ${direction}]`, channel, ...args.map((each) => JSON.stringify(each) ?? 'undefined')].join(
    ' ',
  );
}

/** The messages between main and the pages. */
export const ipc: Definition[] = [
  command({
    name: 'ipc list',
    arguments: { channel: optional(string()) },
    summary: 'Print the newest messages between main and the pages',
    examples: ['ipc list', 'ipc list notes:save'],
    async run(session, { channel }) {
      const messages = toJson(await (await session.app()).ipc.messages(channel)) as IpcMessage[];
      return { data: { messages }, text: messages.map(lineOf).join('\n') || undefined };
    },
  }),
  sender('invoke', 'Call an ipcMain.handle handler', `notes:save '{"title":"Milk"}'`),
  sender('emit', 'Reach the ipcMain.on listeners', 'window:minimize'),
  sender('send', 'Send the first window a message from main', 'update-ready 2.0.1'),
];
