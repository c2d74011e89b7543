import type { Feature } from '../../../driver/pages/feature';
import type { clockCommands } from '../../../protocol/commands/main';
import type { MainContext } from '../main-context';
import type { AppClock } from './app-clock';

/** `app.clock`. Its code and its library are loaded at first use. */
export function clockFeature(main: MainContext): Feature<typeof clockCommands> {
  let clock: AppClock | undefined;
  return {
    commands: {
      clock(job, change, stepTimeout, value) {
        clock ??= new (require('./app-clock') as typeof import('./app-clock')).AppClock(main.pages);
        return clock.change(job, change, stepTimeout, value);
      },
    },
    reset: () => clock?.reset(),
  };
}
