import { endOfSwitches } from '../../../protocol/launch/switches';
import type { Environment } from './environment';

/** A program and all that is needed to start it, as often as wanted. */
export interface CommandLine {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly noisy?: boolean;
  /** Whether stdout is a pipe even when it is not echoed. */
  readonly pipesStdout?: boolean;
}

/** Whether the arguments already hold a switch, with or without a value. */
export function hasSwitch(args: readonly string[], name: string): boolean {
  return args.slice(0, endOfSwitches(args)).some((arg) => arg === name || arg.startsWith(`${name}=`));
}

/** The value of a switch, as Chromium reads it: the last one counts. */
export function switchValue(args: readonly string[], name: string): string | undefined {
  const found = args.slice(0, endOfSwitches(args)).findLast((arg) => arg.startsWith(`${name}=`));
  return found?.slice(name.length + 1);
}

/** The switches that Electron needs. */
export function electronSwitches(
  args: readonly string[],
  userData: string | undefined,
  noSandbox: boolean,
): string[] {
  return [
    ...(userData === undefined ? [] : [`--user-data-dir=${userData}`]),
    ...(noSandbox && !hasSwitch(args, '--no-sandbox') ? ['--no-sandbox'] : []),
  ];
}
