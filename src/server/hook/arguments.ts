import type { App } from 'electron';
import { withSwitches } from '../../protocol/launch/switches';
import type { HookSettings } from './hook-settings';

/** Takes the launcher's arguments out of the lists that the app and `child_process.fork` read. */
export function hideArguments(lists: { argv: string[]; execArgv: string[] }, orders: HookSettings): void {
  for (const list of [lists.argv, lists.execArgv]) {
    for (const added of [...orders.loader, ...orders.switches]) {
      if (list.includes(added)) list.splice(list.indexOf(added), 1);
    }
  }
}

/**
 * A plain `app.relaunch()` repeats the real command line, on which a packaged app would wait for a debugger.
 * It gets the app's `own` arguments instead, and keeps the `switches` that give it the test's user data,
 * and the `loader` of a hook that keeps it there.
 */
export function keepOutOfRelaunch(
  app: Pick<App, 'relaunch'>,
  own: readonly string[],
  switches: readonly string[],
  loader: readonly string[] = [],
): void {
  const relaunch = app.relaunch.bind(app);
  app.relaunch = (options) => {
    if (options?.execPath !== undefined && options.execPath !== process.execPath) return relaunch(options);
    const args = options?.args ?? (options?.execPath === undefined ? own : []);
    relaunch({ ...options, args: [...loader, ...withSwitches(args, switches, process.platform)] });
  };
}
