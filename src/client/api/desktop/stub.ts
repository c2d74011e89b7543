import { printChain } from '../../../chain/record/print';
import { chainOf } from '../../../chain/record/proxy';
import { recordingOf } from '../../../chain/record/recording';
import type { Untyped } from '../../../chain/types/remote';
import type { ArgumentsOf } from '../../../protocol/commands/command';
import { stubCommands } from '../../../protocol/commands/main';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { commandChain, send, type Caller, type Method } from '../../calls/send';
import { STUB_CALLS } from '../internals';

/** A function of the main process that has been replaced. */
export class Stub {
  readonly #caller: Caller;
  readonly #id: string;

  /** @internal */
  constructor(bridge: Bridge, id: string) {
    this.#caller = { bridge, label: 'stub', target: { kind: 'root' } };
    this.#id = id;
  }

  /** The arguments of each call so far, oldest first. */
  calls(): Promise<Untyped[][]> {
    return send(this.#caller, stubCommands.stubCalls, { from: this.calls, args: () => [this.#id] });
  }

  /** @internal For `expect`, once the chains that `_end()` queued have run. The chain is boxed, since it is thenable. */
  async [STUB_CALLS](): Promise<[chain: object]> {
    const { bridge } = this.#caller;
    await bridge.scope({ kind: 'root' }).flush();
    return [commandChain(bridge.main, 'stub.calls()', stubCommands.stubCalls, [this.#id])];
  }

  /** Puts the original back. `app.reset()` and disconnecting do so too. */
  restore(): Promise<void> {
    return send(this.#caller, stubCommands.stubRestore, { from: this.restore, args: () => [this.#id] });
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
  from: Method,
  target: unknown,
  replacement: unknown,
): Promise<Stub> {
  const args = (): ArgumentsOf<typeof stubCommands.stub> => {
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
    return [
      chainOf(recording.parent),
      recording.step.key ?? '',
      printChain(recording),
      replacement,
      ...whole,
    ];
  };
  const caller: Caller = { bridge, label: 'app', target: { kind: 'root' } };
  return send(caller, stubCommands.stub, { from, written: [target, replacement], args }).then(
    (id) => new Stub(bridge, id),
  );
}
