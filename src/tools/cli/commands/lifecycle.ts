import { INTERNALS } from '../../../client/api/internals';
import {
  connect,
  launch_electron,
  type App,
  type ConnectOptions,
  type ElectronOptions,
} from '../../../index';
import { literal } from '../codegen/code';
import { command, type Definition, type Outcome } from '../command-line/definition';
import { flag, integer, optional, string, strings } from '../command-line/parameters';
import { Failure, failureOf, hasCode, usage } from '../output/failure';
import { print } from '../output/print';
import { inShellTerms } from '../output/wording';
import { discardKept, saveCommand } from '../session/launch-folder';
import { closeLaunched, isRunning, processAt } from '../session/processes';
import type { Session } from '../session/session';
import { connectOptionsOf, type State } from '../session/store';

/** An app may have no window at all, so `launch` and `connect` succeed without one. */
const WINDOW_WAIT = 5000;
const HOLD_INTERVAL = 200;

type Flags = { headless?: true; json?: true };

/** The state is the only way to close a launched app, so it must not be replaced while that runs. */
function refuseSecondApp({ store, owner }: Session): void {
  const launched = store.read()?.launch;
  if (launched && isRunning(launched.app))
    throw usage(
      `an app that was launched here still runs. Run penning close first${owner ? '' : ', or use another --name'}`,
    );
}

/** The app's first window and where the app is, as `launch` prints them. */
export async function describe(app: App, timeout = WINDOW_WAIT): Promise<Outcome> {
  const { pid, address } = app;
  const facts = { pid, port: address.port };
  const where = `pid ${pid}, port ${address.port}`;
  try {
    const { page } = app;
    await page.waitForFunction(() => true, undefined, { timeout: Math.min(timeout, WINDOW_WAIT) });
    const [title, url] = await Promise.all([page.title(), page.url()]);
    return { data: { title, url, ...facts }, text: `${title || url} (${where})` };
  } catch (error) {
    if (!hasCode(error, 'timeout', 'unsupported', 'page_gone')) throw error;
    return { data: facts, text: `No window yet (${where})` };
  }
}

function launchOptions(operands: string[], executable?: string, userDataDir?: string): ElectronOptions {
  const [app = '.', ...rest] =
    executable === undefined && operands[0]?.startsWith('-') ? ['.', ...operands] : operands;
  const args = executable === undefined ? rest : operands;
  return {
    ...(executable === undefined ? { app } : { executable }),
    args: args.length > 0 ? args : undefined,
    userDataDir,
  };
}

/** Windows ends an app with its launcher, so this process stays until `close` removes the state. */
async function hold(session: Session, app: App): Promise<never> {
  const lives = (): Promise<boolean> =>
    app.pages().then(
      () => true,
      (error) => !hasCode(error, 'disconnected'),
    );
  while (session.store.read()?.launch?.keeper?.pid === process.pid && (await lives()))
    await new Promise((resolve) => setTimeout(resolve, HOLD_INTERVAL));
  await app.close().catch(() => undefined);
  process.exit(0);
}

/** Launches an app and lets it outlive this command. `save` stores where it is, and is called for each change of that. */
export async function start(
  session: Session,
  options: ElectronOptions,
  save: (found: Pick<State, 'address' | 'launch'>, first: boolean) => void,
): Promise<{ app: App; described: Outcome }> {
  const { owner } = session;
  const all = { ...options, port: 0, launchTimeout: session.timeout ?? options.launchTimeout };
  const app = await (owner ? owner.launch(all) : launch_electron(all)).catch((error: unknown) => {
    const { code, message } = failureOf(error);
    throw new Failure(code, inShellTerms(message));
  });
  const address = connectOptionsOf(app.address);
  session.debug(`the app has started, as process ${app.pid}; waiting for a window`);
  try {
    const described = await describe(app, session.timeout);
    const folder = owner ? undefined : app[INTERNALS].launched?.folder;
    if (folder) saveCommand(folder, all);
    const launched = { app: processAt(app.pid), folder };
    // Saved first, so that `close` finds the app even if this process dies as the watchdog takes over.
    save({ address, launch: launched }, true);
    if (owner) return { app, described };
    const keeper = processAt(process.platform === 'win32' ? process.pid : await app.detach());
    save({ address, launch: { ...launched, keeper } }, false);
    return { app, described };
  } catch (error) {
    await app.close().catch(() => undefined);
    throw hasCode(error, 'disconnected') ? new Failure('launch_failed', failureOf(error).message) : error;
  }
}

async function launch(session: Session, given: ElectronOptions, { headless, json }: Flags): Promise<Outcome> {
  const { store, owner } = session;
  refuseSecondApp(session);
  const { app, described } = await start(session, { ...given, headless }, (found, first) =>
    store.withLock(() => {
      if (first) {
        // Another launch may have finished meanwhile.
        refuseSecondApp(session);
        discardKept(store.read()?.launch?.folder);
        store.startHistory(`launch_electron(${literal({ ...given, ...owner?.options })})`);
      }
      store.write({ ...found, nextRef: 1 });
    }),
  );
  if (owner || process.platform !== 'win32') return described;
  await print(1, json ? JSON.stringify({ success: true, data: described.data }) : described.text);
  return hold(session, app);
}

/** Tries the port as one of ours, then as a DevTools port. */
async function reach(
  session: Session,
  ours: ConnectOptions,
  devtools: ConnectOptions,
): Promise<[App, ConnectOptions]> {
  const nobody = (): Failure =>
    new Failure(
      'connection_failed',
      `neither Penning's server nor a DevTools port answers at ${ours.host ?? 'localhost'}:${ours.port}. Start the app with --remote-debugging-port=${ours.port}`,
    );
  for (const address of [ours, devtools]) {
    try {
      return [await session.inTime(connect(address), nobody), address];
    } catch (error) {
      if (hasCode(error, 'unauthorized'))
        throw new Failure('unauthorized', inShellTerms(failureOf(error).message));
      if (!hasCode(error, 'connection_failed')) throw error;
    }
  }
  throw nobody();
}

/** Starting, reaching and ending an app. */
export const lifecycle: Definition[] = [
  command({
    name: 'launch',
    arguments: { path: optional(string()), args: strings(0) },
    summary: 'Start an app, from its folder or main script. It outlives this command',
    options: {
      executablePath: string('file', 'a packaged app; all operands become its arguments', 'e'),
      userDataDir: string('folder', "keep the app's data here, and not in a temporary folder"),
      headless: flag('show no window, although there is a display'),
    },
    examples: ['launch .', 'launch ./main.js --some-app-flag', 'launch -e /opt/notes/notes'],
    freeText: true,
    run(session, { path, args, executablePath, userDataDir, ...flags }) {
      const first = path ?? (executablePath === undefined ? '.' : undefined);
      const operands = first === undefined ? args : [first, ...args];
      return launch(session, launchOptions(operands, executablePath, userDataDir), flags);
    },
  }),
  command({
    name: 'connect',
    arguments: { port: { ...integer(), minimum: 1 } },
    summary: "Use an app that runs: by its DevTools port, or by the port of Penning's server",
    options: {
      host: string(
        'host',
        'default: localhost. The password for another machine comes from PENNING_PASSWORD',
      ),
    },
    examples: ['connect 9222'],
    async run(session, { port, host }) {
      const own = session.store.read();
      const again =
        own?.launch && isRunning(own.launch.app) && (own.address.port ?? own.address.devtools) === port;
      if (again && host === undefined) return describe(await session.app(), session.timeout);
      refuseSecondApp(session);
      const password = process.env.PENNING_PASSWORD || undefined;
      const [app, address] = await reach(session, { host, port, password }, { host, devtools: port });
      const outcome = await describe(app, session.timeout).finally(() => session.owner && app.close());
      session.store.withLock(() => {
        refuseSecondApp(session);
        discardKept(own?.launch?.folder);
        session.store.write({ address, nextRef: 1 });
      });
      const code = literal({ ...address, password: undefined });
      session.store.startHistory(
        `connect(${password && address.port ? code.replace(/ }$/, ', password: process.env.PENNING_PASSWORD }') : code})`,
      );
      return outcome;
    },
  }),
  command({
    name: 'close',
    summary: 'End a launched app, with all that it started. A connected app is left running',
    examples: ['close'],
    async run(session) {
      const { launch: launched } = session.state;
      const ended = launched !== undefined && !isRunning(launched.app);
      if (process.platform === 'win32') session.store.remove();
      if (launched) await (session.owner ? session.owner.close() : closeLaunched(launched));
      session.store.remove();
      if (!discardKept(launched?.folder) && ended)
        throw new Failure('app_not_running', 'the app had already ended');
    },
  }),
];
