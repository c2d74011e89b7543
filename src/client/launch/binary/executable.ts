import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { launchFailure } from '../startup/failure';
import { findProgram, type LookupContext } from './program';

/** The binary of a packaged app, given that binary or a macOS `.app` bundle. */
export function findExecutable(name: string, context: LookupContext, option = 'executable'): string {
  const file = path.resolve(context.cwd, name);
  const isBundle = /\.app$/i.test(file) && existsSync(path.join(file, 'Contents'));
  const local = isBundle ? binaryOfBundle(file) : existsSync(file) ? file : name;
  return findProgram(local, `the option ${option}`, context);
}

/** Info.plist may be binary, so the folder's content decides, and the list only settles a tie. */
function binaryOfBundle(bundle: string): string {
  const folder = path.join(bundle, 'Contents', 'MacOS');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => !name.startsWith('.')) : [];
  const wanted = names.length === 1 ? names : [declaredBinary(bundle), path.parse(bundle).name];
  const found = wanted.find((name) => name !== undefined && names.includes(name));
  if (found !== undefined) return path.join(folder, found);
  throw launchFailure(
    `The bundle ${bundle} names no binary: Contents/MacOS holds ${names.join(', ') || 'nothing'}. ` +
      "Set the option executable to the app's binary.",
  );
}

function declaredBinary(bundle: string): string | undefined {
  const list = path.join(bundle, 'Contents', 'Info.plist');
  if (!existsSync(list)) return undefined;
  const entry = /<key>CFBundleExecutable<\/key>\s*<string>([^<]*)</.exec(readFileSync(list, 'utf8'));
  return entry?.[1]?.replaceAll('&amp;', '&');
}
