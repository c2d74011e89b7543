/** Runs a command of one of the project's own packages. */
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const TIME_LIMIT = 300_000;
const MAX_OUTPUT = 256 * 1024 * 1024;
const MAX_REASON = 1000;

/** One complaint. A `note` says what the tool could not check. */
export interface Finding {
  tool: 'tsc' | 'eslint';
  severity: 'error' | 'warning' | 'note';
  message: string;
  file?: string;
  line?: number;
  /** Such as `TS2322` or `no-undef`. */
  rule?: string;
}

/** A finding, before it is known which tool's it is. */
export type Complaint = Omit<Finding, 'tool'>;

/** A tool gave no verdict. The message is the reason, without the tool's own stack. */
export class ToolFailure extends Error {
  constructor(reason: string) {
    super(
      reason
        .replace(/^ +at .*$/gm, '')
        .replace(/\n\s*\n/g, '\n')
        .trim()
        .slice(0, MAX_REASON),
    );
  }
}

/** The `package.json` of a package as the folder of the run finds it, if it does. */
export function manifestOf(name: string): string | undefined {
  try {
    return createRequire(path.resolve('index.js')).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

/** Gives what `command` of the package `name` prints. Findings make a tool exit with 1 or 2, so that is no failure. */
export async function runTool(
  name: string,
  command: string,
  args: string[],
): Promise<{ stdout: string; stderr: string }> {
  const manifest = manifestOf(name);
  if (manifest === undefined) throw new ToolFailure(`the project has no ${name} package`);
  const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin?: Record<string, string> };
  const script = path.resolve(manifest, '..', bin?.[command] ?? command);
  return new Promise((resolve, reject) => {
    const options = { maxBuffer: MAX_OUTPUT, timeout: TIME_LIMIT };
    const child = execFile(process.execPath, [script, ...args], options, (error, stdout, stderr) => {
      process.off('exit', stop);
      if (error?.signal)
        reject(
          new ToolFailure(error.killed ? 'it took over five minutes' : `it was killed by ${error.signal}`),
        );
      else resolve({ stdout, stderr });
    });
    const stop = (): boolean => child.kill('SIGKILL');
    process.once('exit', stop);
  });
}
