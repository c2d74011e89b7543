import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Definition, Outcome } from '../../cli/command-line/definition';
import { longFlag } from '../../cli/command-line/parameters';
import { Failure, type CliCode } from '../../cli/output/failure';
import type { Input } from './input';

/** These commands write as they go, take signals and start apps of their own, and need nothing of the session. */
export const needsOwnProcess = ({ name }: Definition): boolean => /^(doctor|test|spec)$/.test(name);

function commandLine({ name, arguments: operands = {} }: Definition, input: Input): string[] {
  const options = Object.entries(input)
    .filter(([key, value]) => !(key in operands) && value !== undefined)
    .map(([key, value]) => longFlag(key) + (value === true ? '' : `=${String(value)}`));
  return [name, ...options, '--', ...Object.keys(operands).flatMap((key) => (input[key] as string[]) ?? [])];
}

/** Runs a command as `penning` in a child process, which `signal` ends, and gives all that it printed. */
export async function runInOwnProcess(
  definition: Definition,
  input: Input,
  signal: AbortSignal,
): Promise<Outcome> {
  const child = spawn(process.execPath, [path.join(__dirname, 'cli.js'), ...commandLine(definition, input)], {
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
  });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const [status] = (await once(child, 'close')) as [number | null];
  if (status === 0) return { text: (stdout + stderr).trim() };
  const [, notes = '', code = 'internal_error', message = stderr] =
    /^([^]*?)^([a-z]+_[a-z_]+): ([^]*)/m.exec(stderr) ?? [];
  throw new Failure(code as CliCode, `${message}\n${notes}${stdout}`.trim());
}
