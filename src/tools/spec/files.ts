/** Which spec files run, and where. */
import { statSync } from 'node:fs';
import path from 'node:path';
import { glob } from 'tinyglobby';
import { PenningError } from '../../index';
import { shortPath } from '../page-tests/locations';

/** Where a file runs. */
export type Runtime = 'node' | 'web' | 'pure';

/** The part of the files that one machine takes. `index` starts at 1. */
export interface Shard {
  index: number;
  total: number;
}

const SPECS = '**/*.spec.{ts,tsx,mts,cts,js,jsx,mjs,cjs}';

async function matching(pattern: string): Promise<string[]> {
  const found = statSync(pattern, { throwIfNoEntry: false });
  if (found?.isFile()) return [pattern];
  const options = { absolute: true, ignore: ['**/node_modules/**'], expandDirectories: false };
  const portable = path.sep === '/' ? pattern : pattern.replaceAll(path.sep, '/');
  return found ? glob(SPECS, { ...options, cwd: pattern }) : glob(portable, options);
}

function share(files: string[], { index, total }: Shard = { index: 1, total: 1 }): string[] {
  return [...new Set(files.map(shortPath))].sort().filter((_file, at) => at % total === index - 1);
}

const orDefault = (patterns: string[]): string[] => (patterns.length > 0 ? patterns : [SPECS]);

/** The files that paths, folders and globs name, in an order that is the same on every machine. Each must name one. */
export async function findSpecs(patterns: string[], shard?: Shard): Promise<string[]> {
  const files: string[][] = [];
  for (const pattern of orDefault(patterns)) {
    const found = await matching(pattern);
    if (found.length === 0) {
      const sought = statSync(pattern, { throwIfNoEntry: false }) ? `${pattern}/${SPECS}` : pattern;
      throw new PenningError('invalid_argument', `no file matches ${sought} in ${process.cwd()}`);
    }
    files.push(found);
  }
  return share(files.flat(), shard);
}

/** As `findSpecs`, for files that come and go: a pattern may name none. */
export async function presentSpecs(patterns: string[], shard?: Shard): Promise<string[]> {
  return share((await Promise.all(orDefault(patterns).map(matching))).flat(), shard);
}

/** The runtimes of a file: the one that its name pins, or else those asked for. */
export function runtimesOf(file: string, asked: Runtime | 'both'): Runtime[] {
  const pinned = /\.(node|web)\./.exec(path.basename(file))?.[1] as Runtime | undefined;
  return pinned ? [pinned] : asked === 'both' ? ['node', 'web'] : [asked];
}
