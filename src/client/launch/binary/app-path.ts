import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../protocol/errors';
import { launchFailure } from '../startup/failure';

/** The absolute working folder for the `cwd` option. */
export function workingFolder(cwd: string | null | undefined): string {
  const folder = path.resolve(cwd ?? '.');
  if (isFolder(folder)) return folder;
  const fault = existsSync(folder) ? 'is not a folder' : 'does not exist';
  throw launchFailure(`The working folder ${folder} ${fault}. Check the option cwd.`);
}

/** The folder of an app, given the absolute path of that folder or of its main script. */
export function appFolder(app: string): string {
  if (isFolder(app)) return app;
  if (isScript(app)) return path.dirname(app);
  throw launchFailure(`The app ${app} does not exist. Set the option app to its folder or main script.`);
}

/** Throws when an app's folder has nothing to run: Electron would show an error box and wait for a click. */
export function checkMainScript(app: string): void {
  if (!isFolder(app)) return;
  const main = declaredMain(path.join(app, 'package.json'));
  const script = path.resolve(app, main ?? 'index.js');
  if ([script, path.join(script, 'index'), path.join(app, 'index')].some(isScript)) return;
  throw launchFailure(
    main === undefined
      ? `The folder ${app} holds no app: it has no index.js, and no package.json with "main". ` +
          "Set the option app to the app's folder or main script."
      : `The main script ${script}, named in the app's package.json, does not exist. Build the app first.`,
  );
}

/** Whether Electron would find something to run in a folder. */
export function holdsApp(folder: string): boolean {
  try {
    checkMainScript(folder);
    return true;
  } catch {
    return false;
  }
}

function declaredMain(manifest: string): string | undefined {
  if (!existsSync(manifest)) return undefined;
  try {
    const { main } = JSON.parse(readFileSync(manifest, 'utf8').trim()) as { main?: unknown };
    return typeof main === 'string' ? main : undefined;
  } catch (error) {
    throw launchFailure(`The app's ${manifest} cannot be read: ${messageOf(error)}`);
  }
}

function isFolder(file: string): boolean {
  return existsSync(file) && statSync(file).isDirectory();
}

function isScript(file: string): boolean {
  return [file, `${file}.js`].some((name) => existsSync(name) && !isFolder(name));
}
