import type { Feature } from '../../../driver/pages/feature';
import type { isolationCommands } from '../../../protocol/commands/main';
import { PenningError } from '../../../protocol/errors';
import type { MainContext } from '../main-context';

/** Tells what a contained app has asked the system to open. */
export function isolationFeature({ isolation }: MainContext): Feature<typeof isolationCommands> {
  return {
    commands: {
      opened() {
        if (isolation?.settings.contained) return isolation.opened;
        throw new PenningError(
          'unsupported',
          'app.opened() needs an app that was launched with contained: true',
        );
      },
    },
    reset: () => isolation?.opened.splice(0),
  };
}
