/** What the project's `tsc` says of some files. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { shortPath } from '../../page-tests/locations';
import { manifestOf, runTool, ToolFailure, type Complaint } from './tool';

/** As near as `tsc` comes to how specs are bundled. */
const WITHOUT_TSCONFIG =
  '--strict --skipLibCheck --allowJs --allowImportingTsExtensions --jsx preserve --target es2022 --module preserve';
const COMPLAINT = /^(?:(.+?)\((\d+),\d+\): )?error (TS\d+): (.*(?:\r?\n {2,}.*)*)/gm;
/** The codes of the parser. After one of them `tsc` checks no types at all. */
const SYNTAX_ERROR = /^TS1[01]\d\d$/;

function nearestConfig(folder: string): string | undefined {
  const file = path.join(folder, 'tsconfig.json');
  if (existsSync(file)) return file;
  return folder === path.dirname(folder) ? undefined : nearestConfig(path.dirname(folder));
}

/** A configuration, and those that it refers to: many hold no file, and only name one for main and one for pages. */
async function withReferences(config: string): Promise<string[]> {
  const { stdout } = await runTool('typescript', 'tsc', ['--showConfig', '--project', config]);
  const { references = [] } = (stdout.startsWith('{') ? JSON.parse(stdout) : {}) as {
    references?: { path: string }[];
  };
  return [config, ...references.map((each) => path.resolve(config, '..', each.path))];
}

async function compile(args: string[]): Promise<string> {
  // An incremental project would otherwise get its build state overwritten, even with --noEmit.
  const folder = mkdtempSync(path.join(tmpdir(), 'penning-tsc-'));
  const clear = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', clear);
  try {
    const flags = ['--noEmit', '--pretty', 'false', '--listFiles', '--incremental'];
    const state = ['--tsBuildInfoFile', path.join(folder, 'state')];
    const { stdout, stderr } = await runTool('typescript', 'tsc', [...flags, ...state, ...args]);
    if (stdout === '' && stderr !== '') throw new ToolFailure(stderr);
    return stdout;
  } finally {
    process.off('exit', clear);
    clear();
  }
}

async function outputFor(typed: string[]): Promise<string> {
  const config = nearestConfig(process.cwd());
  if (config === undefined) {
    const types = manifestOf('@types/node') ? ['--types', 'node'] : [];
    return typed.length > 0
      ? compile([...WITHOUT_TSCONFIG.split(' '), ...types, ...typed.map((file) => path.resolve(file))])
      : '';
  }
  let output = '';
  for (const project of await withReferences(config)) output += await compile(['--project', project]);
  return output;
}

/** The complaints about these files and about the configuration, and a note on what went unchecked. */
export async function typeErrors(files: string[]): Promise<Complaint[]> {
  const typed = files.filter((file) => /\.[cm]?tsx?$/.test(file));
  const output = await outputFor(typed);
  // Two projects may share a file.
  const matches = new Map([...output.matchAll(COMPLAINT)].map((match) => [match[0], match]));
  const complaints = [...matches.values()].map(([, file, line, rule, message = '']): Complaint => ({
    severity: 'error',
    file: file && shortPath(file),
    line: file ? Number(line) : undefined,
    rule,
    message,
  }));
  const concerns = ({ file }: Complaint): boolean =>
    file === undefined || /tsconfig[^/]*\.json$/.test(file) || files.includes(file);
  const broken = complaints.find((each) => !concerns(each) && SYNTAX_ERROR.test(each.rule ?? ''));
  const listed = output.split(/\r?\n/).flatMap((line) => (path.isAbsolute(line) ? shortPath(line) : []));
  const note = (message: string, file?: string): Complaint => ({ severity: 'note', file, message });
  return [
    ...complaints.filter(concerns),
    ...(broken
      ? [note('it has a syntax error, which can keep tsc from checking the other files', broken.file)]
      : []),
    ...typed
      .filter((file) => !listed.includes(file))
      .map((file) => note('tsconfig.json leaves it out, so it was not checked', file)),
  ];
}
