/** `--check`: what the project's own `tsc` and ESLint say of the files that specs are made of. */
import path from 'node:path';
import { shortPath } from '../../page-tests/locations';
import { withShortPaths } from './short-paths';
import { runTool, ToolFailure, type Complaint, type Finding } from './tool';
import { typeErrors } from './tsc';

interface LintedFile {
  filePath: string;
  messages: { ruleId: string | null; severity: number; message: string; line?: number }[];
}

/** A finding on one line. */
export function findingText({ tool, severity, message, file, line, rule }: Finding): string {
  return `${tool} ${severity}: ${file ? `${file}${line ? `:${line}` : ''}: ` : ''}${message}${rule ? ` (${rule})` : ''}`;
}

async function lint(files: string[]): Promise<Complaint[]> {
  const scripts = files.filter((file) => /\.[cm]?[jt]sx?$/.test(file)).map((file) => path.resolve(file));
  if (scripts.length === 0) return [];
  const { stdout, stderr } = await runTool('eslint', 'eslint', ['--format', 'json', ...scripts]);
  // A configuration may print before the results.
  const results = /^\[\{"filePath".*/m.exec(stdout)?.[0];
  if (/couldn't find (an eslint\.config|a configuration file)/.test(stderr))
    throw new ToolFailure('the project has no ESLint configuration');
  if (results === undefined) throw new ToolFailure(stderr || stdout);
  return (JSON.parse(results) as LintedFile[]).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, message, line }) => ({
      // Only the notice that a file is ignored has no line.
      severity: line === undefined && severity < 2 ? 'note' : severity === 2 ? 'error' : 'warning',
      file: shortPath(filePath),
      line,
      rule: ruleId ?? undefined,
      message: message.startsWith('File ignored')
        ? "ESLint's configuration leaves it out, so it was not checked"
        : message,
    })),
  );
}

async function findingsOf(tool: Finding['tool'], asked: Promise<Complaint[]>): Promise<Finding[]> {
  const found = await asked.catch((error: unknown) => {
    if (!(error instanceof ToolFailure)) throw error;
    return [{ severity: 'note', message: `it did not run: ${error.message}` } as const];
  });
  return found.map((finding) => ({ tool, ...finding, message: withShortPaths(finding.message) }));
}

/** Runs both tools, and keeps what they say of these files. */
export async function checkSources(files: string[]): Promise<Finding[]> {
  if (files.length === 0) return [];
  return (
    await Promise.all([findingsOf('tsc', typeErrors(files)), findingsOf('eslint', lint(files))])
  ).flat();
}
