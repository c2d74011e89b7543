import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { IN_FOLDER } from '../../../client/api/internals';
import { connect, type Main } from '../../../index';
import { Coded } from '../codegen/code';
import { command, type Definition, type Outcome } from '../command-line/definition';
import { perform } from '../elements/targets';
import { Failure, failureOf } from '../output/failure';
import { keepFolder, readCommand } from '../session/launch-folder';
import { Passwords } from '../session/passwords';
import { closeLaunched, type Launch } from '../session/processes';
import type { Session } from '../session/session';
import { describe, start } from './lifecycle';

/** Commands go back to the top of the current page, or to the app's first window. */
function leave(session: Session, what: 'frame' | 'page'): void {
  const { page, frame } = session.state;
  if ((what === 'page' ? page : frame) === undefined) return;
  session.update(() => ({ page: what === 'page' ? undefined : page, frame: undefined }));
  session.store.record(what === 'page' ? 'frame = page = app.page;' : 'frame = page;');
}

function launchOf(session: Session, why: string): Launch {
  const { launch } = session.state;
  if (launch) return launch;
  throw new Failure(
    'unsupported',
    `${why}, and this one was only connected to. Use penning reload, or start it with penning launch`,
  );
}

/** Ends a detached app, and launches it again in the same launch folder, so that the user data keeps its path. */
async function relaunch(session: Session, launch: Launch): Promise<Outcome> {
  const { folder } = launch;
  if (process.platform === 'win32' || folder === undefined) {
    const why =
      process.platform === 'win32'
        ? 'is not available on Windows'
        : 'does not know how an earlier Penning launched this app';
    throw new Failure(
      'unsupported',
      `restart ${why}. Run penning close, then penning launch. Data in a --user-data-dir outlasts that`,
    );
  }
  const launched = readCommand(folder);
  if (!launched)
    throw new Failure(
      'app_not_running',
      'the app has ended, and its temporary folder has gone. Run penning launch. Data in a --user-data-dir outlasts its app',
    );
  // The launcher tells a test's own variables from inherited ones, so these must be this process's.
  process.chdir(launched.cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, launched.env);
  keepFolder(folder, true);
  await closeLaunched(launch);
  const outcome = await start(session, { ...launched.options, [IN_FOLDER]: folder }, (state) =>
    session.update(() => ({ address: state.address, launch: state.launch })),
  ).catch((error: unknown) => {
    const { code, message } = failureOf(error);
    throw new Failure(
      code,
      `${message}\nThe app's data is kept for another penning restart, until penning close`,
    );
  });
  keepFolder(folder, false);
  return outcome.described;
}

/** Runs in main: the folders of all the storage that a reset clears. */
function storageFolders({ session, webContents }: Main): string[] {
  const sessions = [session.defaultSession, ...webContents.getAllWebContents().map((each) => each.session)];
  return sessions.flatMap((each) => each.storagePath ?? []);
}

/** Whether a folder lies where installed apps keep a person's data. */
function isPersonal(folder: string): boolean {
  const real = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
  const stepsFrom = (root: string): string[] => path.relative(real(root), real(folder)).split(path.sep);
  const isWithin = (root?: string): boolean =>
    !!root && stepsFrom(root)[0] !== '..' && !path.isAbsolute(stepsFrom(root).join(path.sep));
  if (real(folder).includes(`${path.sep}penning-launch-`)) return false;
  const [first = ''] = stepsFrom(homedir());
  const inHome = isWithin(homedir()) && /^(\..+|Library|AppData|snap)$/.test(first);
  return inHome || [process.env.XDG_CONFIG_HOME, process.env.APPDATA].some(isWithin);
}

/** Loading the page again, starting the app again, and clearing its storage. */
export const startingOver: Definition[] = [
  command({
    name: 'reload',
    summary: 'Load the current page again',
    examples: ['reload'],
    acts: true,
    async run(session) {
      leave(session, 'frame');
      await perform(session, new Coded((await session.view()).page, 'page').call('reload'));
    },
  }),
  command({
    name: 'restart',
    summary: 'Quit a launched app and start it again, with the same data',
    examples: ['restart'],
    async run(session) {
      const launch = launchOf(session, 'restart needs the command that started the app');
      const owned = session.owner?.app;
      const outcome = owned
        ? await owned.restart().then(() => describe(owned, session.timeout))
        : await relaunch(session, launch);
      session.store.record('await app.restart();');
      leave(session, 'page');
      if (session.state.passwords)
        await Passwords.of(session).save(owned ?? (await connect(session.state.address)));
      return outcome;
    },
  }),
  command({
    name: 'reset',
    summary: "Clear a launched app's web storage, cookies and logs, and load its first page again",
    examples: ['reset'],
    acts: true,
    async run(session) {
      launchOf(
        session,
        "reset would wipe an app's profile, which may be a person's, so it needs an app that Penning launched",
      );
      const app = await session.app();
      const personal = (await app.evaluate(storageFolders)).find(isPersonal);
      if (personal)
        throw new Failure(
          'unsupported',
          `reset would wipe the profile in ${personal}, which may be a person's, so nothing was cleared. Launch without --user-data-dir, or with a copy of that folder`,
        );
      await perform(session, new Coded(app, 'app').call('reset'));
      leave(session, 'page');
    },
  }),
];
