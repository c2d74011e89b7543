import type { Runner } from '../chain/run/runner';
import type { Backend, Call, Peer, Return, Target } from '../protocol/messages';
import { failureReply } from '../protocol/wire/envelopes';
import { DRIVER_FEATURES } from './features/index';
import { sendIntoFrames } from './pages/frames/frame-calls';
import { PageCalls } from './pages/page-calls';
import type { Pages } from './pages/pages';
import { withAborts } from './runtime/aborts';
import { createNodeRunner } from './runtime/node-realm';

/** What only a server in the main process has. */
export interface MainProcess {
  /** Runs chains on the `electron` module. */
  main: Runner;
  /** Runs chains on the object given to `try_server`, if one was. */
  root(): Runner | undefined;
}

/** A driver's command passes its time on to a page, whose own account of a timeout is the better one. */
const DRIVER_SLACK = 450;
const NO_MAIN =
  'this needs the main process, which a DevTools port does not reach. Launch the app from source, or packaged with its inspect fuse on, or call try_server() in its main script';

/** Takes each call to the place that it names: main, the driver, or a page. */
export class Router implements Backend {
  readonly calls: PageCalls;
  readonly #driver: Runner;

  constructor(
    pages: Pages,
    private readonly process?: MainProcess,
  ) {
    this.calls = new PageCalls(pages);
    const commands = pages.install(DRIVER_FEATURES.map((feature) => feature(this.calls)));
    this.#driver = createNodeRunner(() => undefined, withAborts(commands), DRIVER_SLACK);
  }

  receive(client: Peer, message: Call | Return): void {
    const peer = this.calls.pages.dialogs.reportingTo(client, message);
    if (message.type === 'return') {
      for (const runner of this.#runners()) runner.receive(peer, message);
      return this.calls.realm(message.realm)?.context.settle(peer, message);
    }
    const { id, target, also } = message;
    if (target?.kind === 'main' && !this.process) {
      return peer.send(failureReply(id, { code: 'unsupported', message: NO_MAIN }));
    }
    const runner = this.#runnerFor(target);
    if (also?.some((other) => this.#runnerFor(other) !== runner)) {
      const reason = 'an argument is a chain of another process. Await it, and pass its value';
      return peer.send(failureReply(id, { code: 'invalid_argument', message: reason }));
    }
    if (runner) runner.receive(peer, message);
    else if ([target, ...(also ?? [])].some((each) => each?.kind === 'page' && each.frames))
      void sendIntoFrames(this.calls, peer, message);
    else this.calls.send(peer, message);
  }

  leave(peer: Peer): void {
    for (const runner of this.#runners()) runner.leave(peer);
    this.calls.leave(peer);
  }

  /** Undefined for a page. */
  #runnerFor(target: Target | undefined): Runner | undefined {
    if (target?.kind === 'page') return undefined;
    if (target?.kind === 'driver') return this.#driver;
    return target?.kind === 'main' ? this.process?.main : this.process?.root();
  }

  #runners(): Runner[] {
    return [this.#driver, this.process?.main, this.process?.root()].filter((runner) => runner !== undefined);
  }
}
