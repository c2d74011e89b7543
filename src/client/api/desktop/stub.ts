import { printChain } from '../../../chain/record/print';
import { chainOf } from '../../../chain/record/proxy';
import { recordingOf } from '../../../chain/record/recording';
import type { Untyped } from '../../../chain/types/remote';
import type { Bridge } from '../../calls/bridge';
import type { Order } from '../../calls/send';
import * as check from '../../calls/checks';
import { ask } from './ask';

/** A function of the main process that has been replaced. */
export class Stub {
  readonly #bridge: Bridge;
  readonly #id: string;

  /** @internal */
  constructor(bridge: Bridge, id: string) {
    this.#bridge = bridge;
    this.#id = id;
  }

  /** The arguments of each call so far, oldest first. */
  calls(): Promise<Untyped[][]> {
    return ask(this.#bridge.main, 'stub', [], { from: this.calls, command: 'stubCalls', args: [this.#id] });
  }

  /** Puts the original back. `app.reset()` and disconnecting do so too. */
  restore(): Promise<void> {
    return ask(this.#bridge.main, 'stub', [], {
      from: this.restore,
      command: 'stubRestore',
      args: [this.#id],
    });
  }

  /** Restores it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.restore();
  }
}

/** The chain that a path such as `shell.openExternal` or `require('fs').readFileSync` names. */
function chainAt(main: Untyped, path: string): unknown {
  const [, id, rest = path] = /^require\(["'](.*?)["']\)\.(.*)$/s.exec(path) ?? [];
  return rest
    .split('.')
    .reduce((chain: Untyped, key) => chain._prop(key), id === undefined ? main : main.require(id));
}

/** Replaces the function that `target` names: a path from `app.main`, or a chain that ends in a property. */
export function createStub(
  bridge: Bridge,
  from: Order['from'],
  target: unknown,
  replacement: unknown,
): Promise<Stub> {
  const args = (): unknown[] => {
    const recording = recordingOf(
      typeof target === 'string' && target ? chainAt(bridge.main.root('main'), target) : target,
    );
    if (!recording?.parent || recording.step?.op !== 'get') {
      throw check.wrong(
        'what to stub',
        "a path such as 'shell.openExternal', or a chain of app.main that ends in a property",
        target,
      );
    }
    // The app also follows a path to its end, so that a wrong name on the way gets the usual explanation,
    // and reads the holder again, to see that it is the same object each time.
    const whole = typeof target === 'string' ? [chainOf(recording), chainOf(recording.parent)] : [];
    return [chainOf(recording.parent), recording.step.key, printChain(recording), replacement, ...whole];
  };
  const written = replacement === undefined ? [target] : [target, replacement];
  return ask<string>(bridge.main, 'app', written, { from, command: 'stub', args }).then(
    (id) => new Stub(bridge, id),
  );
}
