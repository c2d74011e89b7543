import { app } from 'electron';
import type { Feature } from '../../../driver/pages/feature';
import type { lifecycleCommands } from '../../../protocol/commands/main';
import { PenningError } from '../../../protocol/errors';
import type { MainContext } from '../main-context';
import { delegateRelaunch } from './relaunch';

/** Relaunching, and addresses and files that the system hands to a running app. */
export function lifecycleFeature({ launchFolder }: MainContext): Feature<typeof lifecycleCommands> {
  if (launchFolder) delegateRelaunch(launchFolder);
  /** The targets of second instances that have yet to report, each with the launcher's arguments. */
  const expected: { target: string; added: string[] }[] = [];
  const take = (matches: (target: string) => boolean): string[] | undefined => {
    const at = expected.findIndex(({ target }) => matches(target));
    const added = at < 0 ? undefined : expected.splice(at, 1)[0]?.added;
    if (expected.length === 0) app.off('second-instance', arrived);
    return added;
  };
  const arrived = (_event: unknown, argv: string[]): void => {
    for (const arg of take((target) => argv.includes(target)) ?? [])
      if (argv.includes(arg)) argv.splice(argv.indexOf(arg), 1);
  };
  return {
    commands: {
      beginOpen(_job, event, target, added) {
        if (process.platform === 'darwin') {
          if (app.emit(event, { preventDefault: () => undefined }, target)) return 'delivered';
          throw new PenningError(
            'unsupported',
            `the app does not listen for ${event}. Add app.on('${event}')`,
          );
        }
        if (!added) {
          const message = 'it starts a second instance, which needs an app that Penning launched';
          throw new PenningError('unsupported', message);
        }
        if (!app.hasSingleInstanceLock()) {
          throw new PenningError(
            'unsupported',
            'the app does not hold the single-instance lock, so the system would start another copy. ' +
              'Call app.requestSingleInstanceLock() in the app, or launch a copy with the target in args',
          );
        }
        if (expected.push({ target, added }) === 1) app.prependListener('second-instance', arrived);
        return 'expected';
      },
      endOpen: (_job, target) => take((other) => other === target) === undefined,
    },
  };
}
