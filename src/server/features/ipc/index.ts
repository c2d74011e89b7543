import { ipcMain, type IpcMain, type WebContents } from 'electron';
import { fault } from '../../../chain/run/fault';
import type { Handlers, Job } from '../../../chain/run/job';
import type { Feature } from '../../../driver/pages/feature';
import { handlersOf, warnOnce, whyNoHandlers } from '../../../driver/runtime/internals';
import type { ipcCommands } from '../../../protocol/commands/main';
import { messageOf } from '../../../protocol/errors';
import type { IpcMessage } from '../../../protocol/shapes/desktop';
import { nearNames } from '../../../protocol/text/near-names';
import { contentsOf } from '../../electron/electron-pages';
import type { MainContext } from '../main-context';
import { cloneForIpc, cloneFromPage } from './clone';
import { IpcTraffic } from './traffic';

const MAX_LISTED = 30;

/** In the order in which Electron asks them. */
const receiversOf = (contents: WebContents): IpcMain[] => [contents.mainFrame.ipc, contents.ipc, ipcMain];

function channelHint(wanted: string, channels: string[], what: string): string {
  const [near] = nearNames(wanted, channels);
  const list = [...new Set(channels)].sort().slice(0, MAX_LISTED).join(', ');
  return `${near ? `Did you mean ${near}? ` : ''}${list ? `Channels with ${what}: ${list}` : `No channel has ${what}.`}`;
}

function unknownChannel(method: string, receiver: string, channel: string, known: string[]): Error {
  const message = `ipcMain.${method} has no ${receiver} for "${channel}"`;
  return fault({ code: 'invalid_argument', message, hint: channelHint(channel, known, `a ${receiver}`) });
}

/** The event that a message from the page's own frame would have. */
function eventFrom(sender: WebContents): object {
  const senderFrame = sender.mainFrame;
  const ids = { frameId: senderFrame.routingId, processId: senderFrame.processId };
  return {
    type: 'frame',
    sender,
    senderFrame,
    ...ids,
    defaultPrevented: false,
    preventDefault: () => undefined,
  };
}

/** Runs `clone`. If IPC would refuse `what`, the call fails with `code`. */
function orRefuse<T>(code: 'invalid_argument' | 'eval_error', what: string, clone: () => T): T {
  try {
    return clone();
  } catch (error) {
    throw fault({
      code,
      message: `IPC cannot carry ${what}: ${messageOf(error)}`,
      hint: 'Electron fails too, with "An object could not be cloned". Send data: no functions, symbols, promises, proxies or native objects.',
    });
  }
}

const fromPage = (channel: string, args: unknown[]): unknown[] =>
  orRefuse('invalid_argument', `the arguments for "${channel}"`, () => cloneFromPage(args));

const toPage = (channel: string, result: unknown): unknown =>
  orRefuse('eval_error', `the app's result for "${channel}"`, () => cloneForIpc(result));

function nextMessage(traffic: IpcTraffic, job: Job, channel: string): Promise<IpcMessage> {
  job.overdue = () => {
    const earlier = traffic.list(channel).length;
    const channels = traffic.list().map((message) => message.channel);
    const hint =
      earlier > 0
        ? `${earlier} came before the wait began. Call waitFor first, then act, then await it.`
        : channelHint(channel, channels, 'traffic');
    return { code: 'timeout', message: `no message came on the channel "${channel}"`, hint };
  };
  return new Promise((resolve) => {
    const watcher = (message: IpcMessage): void => {
      if (job.over || message.channel === channel) traffic.listeners.delete(watcher);
      if (message.channel === channel) resolve(message);
    };
    traffic.listeners.add(watcher);
  });
}

/** Main's commands for IPC. */
export function ipcFeature({ pages }: MainContext): Feature<typeof ipcCommands> {
  const traffic = (pages.topics.ipc = new IpcTraffic());
  /** The current page, once it has loaded and so has its listeners. */
  const current = async (job: Job): Promise<WebContents> => {
    const loaded = (): WebContents | undefined => {
      const page = pages.find(undefined);
      return page?.tree.main?.world('isolated') && contentsOf(page);
    };
    job.overdue = () => ({
      code: 'timeout',
      message: pages.find(undefined) ? 'the page has not finished loading' : pages.whyNoPage(),
    });
    const contents = await pages.waitFor(loaded, job.remaining, () => job.overdue?.().message ?? '');
    job.overdue = undefined;
    return contents;
  };
  const commands: Handlers<typeof ipcCommands> = {
    async ipcInvoke(job, channel, ...args) {
      const contents = await current(job);
      const maps = receiversOf(contents).flatMap((ipc) => handlersOf(ipc) ?? []);
      const handler = maps.find((handlers) => handlers.has(channel))?.get(channel);
      if (handler) return toPage(channel, await handler(eventFrom(contents), ...fromPage(channel, args)));
      const channels = maps.flatMap((handlers) => [...handlers.keys()]);
      throw unknownChannel('handle', 'handler', channel, channels);
    },
    async ipcEmit(job, channel, ...args) {
      const contents = await current(job);
      const receivers = receiversOf(contents);
      // One listener of `ipc-message` is the record's own.
      if (
        contents.listenerCount('ipc-message') <= 1 &&
        !receivers.some((ipc) => ipc.listenerCount(channel) > 0)
      ) {
        const channels = receivers
          .flatMap((ipc) => ipc.eventNames().map(String))
          .filter((name) => name !== 'error');
        throw unknownChannel('on', 'listener', channel, channels);
      }
      const reply = (to: string, ...values: unknown[]): void => contents.send(to, ...values);
      const sent = fromPage(channel, args);
      // Setting `returnValue` replies at once, so the page gets the first value, as it was then.
      const results: unknown[] = [];
      const event = Object.defineProperty({ ...eventFrom(contents), ports: [], reply }, 'returnValue', {
        get: () => results[0],
        set: (value: unknown) => void results.push(toPage(channel, value)),
      });
      for (const receiver of [contents as NodeJS.EventEmitter, ...receivers]) {
        if (receiver === contents) receiver.emit('ipc-message', event, channel, ...sent);
        else receiver.emit(channel, event, ...sent);
      }
      return results[0];
    },
    async ipcSend(job, channel, ...args) {
      const sent = orRefuse('invalid_argument', `the arguments for "${channel}"`, () => cloneForIpc(args));
      (await current(job)).send(channel, ...sent);
    },
    ipcMessages: (_job, channel) => traffic.list(channel),
    ipcWaitFor: (job, channel) => nextMessage(traffic, job, channel),
  };
  const refusal = whyNoHandlers(ipcMain);
  if (!refusal) return { commands };
  const refuse = (): never => {
    throw refusal;
  };
  // A trace has no call to fail, and goes on without `invoke`.
  traffic.watchers.add(() => warnOnce(refusal));
  return { commands: { ...commands, ipcInvoke: refuse, ipcMessages: refuse, ipcWaitFor: refuse } };
}
