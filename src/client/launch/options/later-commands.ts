/** The command lines of the processes that follow a launch's first. */
import type { RelaunchRequest } from '../../../protocol/launch/relaunch';
import { withLastArgument, withSwitches } from '../../../protocol/launch/switches';
import type { CommandLine } from './command';

/** The arguments that the launcher adds: those that go before the app's own, and those that go after. */
export interface AddedArguments {
  readonly loader: readonly string[];
  readonly switches: readonly string[];
}

/** What `app.relaunch()` asked for in the run of `command`, with the launcher's arguments and variables. */
export function relaunchCommand(
  command: CommandLine,
  { loader, switches }: AddedArguments,
  { program, args, cwd, env }: RelaunchRequest,
): CommandLine {
  const own = args.filter((arg) => !switches.includes(arg));
  const changes = Object.entries(env).map(([name, value]) => [name, value ?? undefined] as const);
  return {
    ...command,
    program,
    args: [...loader, ...withSwitches(own, switches, process.platform)],
    cwd,
    env: { ...command.env, ...Object.fromEntries(changes) },
  };
}

/** The launch's command with an address or a path as its last argument, and without a DevTools port of ours. */
export function secondInstanceCommand(
  command: CommandLine,
  { loader }: AddedArguments,
  target: string,
): CommandLine {
  const kept = loader.filter((arg) => arg !== '--remote-debugging-port=0');
  const own = withLastArgument(command.args.slice(loader.length), target, process.platform);
  return { ...command, args: [...kept, ...own] };
}
