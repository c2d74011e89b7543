import { messageOf } from '../../../protocol/errors';
import { hasSwitch, type CommandLine } from '../options/command';
import type { StartOptions } from '../options/options';
import { SANDBOX_FAULT } from './failure';

/** The binaries whose sandbox has failed in this process. Their later launches skip the attempt, and the warning. */
const failed = new Set<string>();

/** Whether a launch leaves Chromium's sandbox on. Chromium refuses to run as root with it. */
export function wantsSandbox({ chromiumSandbox }: StartOptions): boolean {
  return chromiumSandbox ?? process.getuid?.() !== 0;
}

/** Starts once more without the sandbox if that cannot start, unless the test has chosen with `chromiumSandbox`. */
export async function withSandboxFallback<T>(
  { program, args }: CommandLine,
  options: StartOptions,
  start: (options: StartOptions) => Promise<T>,
): Promise<T> {
  if (options.chromiumSandbox !== undefined || !wantsSandbox(options) || hasSwitch(args, '--no-sandbox'))
    return start(options);
  if (!failed.has(program)) {
    try {
      return await start(options);
    } catch (error) {
      if (!SANDBOX_FAULT.test(messageOf(error))) throw error;
    }
    if (!failed.has(program)) warn(program);
    failed.add(program);
  }
  return start({ ...options, chromiumSandbox: false });
}

function warn(program: string): void {
  process.emitWarning(
    `Chromium's sandbox cannot start, so ${program} runs with --no-sandbox. To keep the sandbox, give ` +
      'chrome-sandbox, beside the binary, owner root and mode 4755. To fail instead, pass chromiumSandbox: true.',
    { type: 'PenningWarning', code: 'PENNING_NO_SANDBOX' },
  );
}
