import { permissionCommands } from '../../../protocol/commands/main';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type Caller, type Timeout } from '../../calls/send';

/** What pages may use, whatever the app's permission handlers would say. */
export class Permissions {
  readonly #caller: Caller;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#caller = { bridge, label: 'app.permissions' };
  }

  /** Grants permissions such as `geolocation` or `camera`, to every page or to those of one `origin`. */
  grant(names: readonly string[], options?: Timeout & { origin?: string }): Promise<void> {
    return send(this.#caller, permissionCommands.grantPermissions, {
      from: this.grant,
      written: [names],
      options,
      optionNames: ['origin'],
      args: () => {
        if (!Array.isArray(names)) throw check.wrong('the permissions', 'an array of names', names);
        const origin = check.optional(options?.origin, (given) => check.text('origin', given));
        return [names.map((name) => check.text('a permission', name)), origin];
      },
    });
  }

  /** Leaves every decision to the app again. */
  clear(): Promise<void> {
    return send(this.#caller, permissionCommands.clearPermissions, { from: this.clear, args: () => [] });
  }
}
