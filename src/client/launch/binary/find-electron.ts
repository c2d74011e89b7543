import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { searchPath, type Environment } from '../options/environment';
import { launchFailure } from '../startup/failure';
import { download } from './download';
import { findOnPath, findProgram, type LookupContext } from './program';

/** Finds Electron in `path`, `PENNING_ELECTRON`, the project's `electron` package, then on PATH. */
export async function findElectron(
  given: string | undefined,
  appFolder: string,
  context: LookupContext,
): Promise<string> {
  const { cwd, env } = context;
  if (given) return resolveShim(findProgram(given, 'the option path', context), env);
  // The variable comes from the test's shell, so it is relative to the test's folder.
  const shell = { cwd: process.cwd(), env };
  if (env.PENNING_ELECTRON)
    return resolveShim(findProgram(env.PENNING_ELECTRON, 'PENNING_ELECTRON', shell), env);

  const starts = [...new Set([appFolder, cwd])];
  const folder = starts.map(packageFrom).find(Boolean);
  let packageNote = `not installed for ${starts.join(' or ')}`;
  let advice = 'Run npm install --save-dev electron';
  if (folder) {
    const downloadError = await download(folder, env, () => !!installedBinary(folder, env));
    const binary = installedBinary(folder, env);
    if (binary) return binary;
    packageNote = `${folder} has no binary${downloadError && ` (${downloadError})`}`;
    const installer = path.join(folder, 'install.js');
    advice = `The package downloads its binary, from GitHub or ELECTRON_MIRROR. Try that again with node "${installer}"`;
  }

  const onPath = findOnPath('electron', env);
  // npx and npm scripts put the package's own shim on PATH, and it has no binary to start either.
  const isEmptyShim = onPath !== undefined && lacksBinary(onPath, env);
  if (onPath && !isEmptyShim) return resolveShim(onPath, env);
  throw launchFailure(
    [
      'Electron was not found. Looked in:',
      '  the option path: not given',
      '  PENNING_ELECTRON: not set',
      `  the electron package: ${packageNote}`,
      `  PATH: ${isEmptyShim ? `${onPath} belongs to a package with no binary` : `no electron in ${searchPath(env)}`}`,
      `${advice}, or set PENNING_ELECTRON to a binary.`,
    ].join('\n'),
  );
}

/** Where the package of npm's Windows shim may be: beside a local shim's folder, or under a global one's. */
export function shimPackages(program: string): string[] {
  if (!/^electron\.cmd$/i.test(path.win32.basename(program))) return [];
  return ['../../electron', '../node_modules/electron'].map((folder) => path.win32.join(program, folder));
}

/** Windows runs a `.cmd` only through a shell, which would read the arguments as commands. */
function resolveShim(program: string, env: Environment): string {
  const binaries = shimPackages(program).map((folder) => installedBinary(folder, env));
  return binaries.find(Boolean) ?? program;
}

/** Whether a program is a package manager's shim for an `electron` package whose binary is missing. */
export function lacksBinary(program: string, env: Environment): boolean {
  const real = realpathSync(program);
  const folders = [
    ...shimPackages(program),
    ...(path.basename(real) === 'cli.js' ? [path.dirname(real)] : []),
    ...(path.basename(path.dirname(real)) === '.bin' ? [path.join(real, '../../electron')] : []),
  ];
  const folder = folders.find((each) => existsSync(path.join(each, 'package.json')));
  return folder !== undefined && !installedBinary(folder, env);
}

function packageFrom(folder: string): string | undefined {
  try {
    return path.dirname(createRequire(path.join(folder, 'index.js')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Reads the package's own record of its binary, without running its code. The record is written last. */
function installedBinary(folder: string, env: Environment): string | undefined {
  const record = path.join(folder, 'path.txt');
  if (!existsSync(record) && !env.ELECTRON_OVERRIDE_DIST_PATH) return undefined;
  const name = existsSync(record) ? readFileSync(record, 'utf8').trim() : 'electron';
  const binary = path.resolve(env.ELECTRON_OVERRIDE_DIST_PATH ?? path.join(folder, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}
