import { notificationCommands } from '../../../protocol/commands/main';
import type { SeenNotification } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type Caller, type Timeout } from '../../calls/send';

/** The system notifications of main and of the pages. */
export class Notifications {
  readonly #caller: Caller;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#caller = { bridge, label: 'app.notifications' };
  }

  /** The newest notifications that the app has shown, oldest first. Closed ones stay in the list. */
  seen(): Promise<SeenNotification[]> {
    return send(this.#caller, notificationCommands.notificationsSeen, { from: this.seen, args: () => [] });
  }

  /** Waits until a notification with this title is showing, and clicks the newest. A string is the whole title. */
  click(title: string | RegExp, options?: Timeout): Promise<void> {
    return send(this.#caller, notificationCommands.notificationClick, {
      from: this.click,
      written: [title],
      args: () => [check.pattern('the title', title)],
      options,
    });
  }
}
