import { fullName } from '../results';
import type { Owner, Planned, RunEvent, RunOptions } from './events';
import { problemOf } from './problem';
import { after, afterRunning, now, pause, Timers } from './timers';

/** How long the last test's events, frames and navigations get to fail. */
const SETTLE_TIME = 50;

/** Runs tests' code in a page or in Node, and lets no failure of it go unreported. */
export class Supervisor {
  readonly #timers = new Timers(() => this.#running?.owner);
  #running: { owner: Owner; stop(): void } | undefined;
  /** Who is blamed for a stray failure between tests. */
  #outside: Owner = { during: 'loading' };

  constructor(
    readonly runOptions: RunOptions,
    readonly emit: (event: RunEvent) => void,
  ) {}

  /** Announces the tests that `grep` selects, and gives them. Their indexes name them from now on. */
  plan<T extends { planned: Planned }>(tests: T[], scripts?: string[]): T[] {
    const pattern = new RegExp(this.runOptions.grep ?? '');
    const chosen = tests.filter(({ planned }) => pattern.test(fullName(planned)));
    this.emit({ type: 'plan', tests: chosen.map(({ planned }) => planned), found: tests.length, scripts });
    return chosen;
  }

  /** Reports a failure, and stops waiting for its owner if that is running. */
  fail(owner: Owner, thrown: unknown): void {
    this.emit({ type: 'fail', owner, problem: problemOf(thrown) });
    if (this.#running?.owner === owner) this.#running.stop();
  }

  /** Reports an uncaught error or an unhandled rejection. */
  stray(thrown: unknown): void {
    const owner = this.#timers.firing ?? this.#running?.owner ?? this.#outside;
    this.#timers.firing = undefined;
    this.fail(owner, thrown);
  }

  /** Runs a test, hook or step until it ends, fails or runs out of time. Gives whether it succeeded. */
  async attempt(owner: Owner, work: () => unknown, advice = ''): Promise<boolean> {
    const { timeout, debug } = this.runOptions;
    const overdue = (): void =>
      this.fail(owner, `It did not finish in ${timeout} ms.${advice} --timeout gives it longer`);
    let failed = false;
    this.emit({ type: 'begin', owner });
    const start = now();
    const cancel = (debug ? afterRunning : after)(timeout, overdue);
    await new Promise<void>((resolve) => {
      this.#running = { owner, stop: () => ((failed = true), resolve()) };
      void (async () => await work())().then(
        () => resolve(),
        (error: unknown) => this.fail(owner, error),
      );
    });
    cancel();
    const ms = now() - start;
    // A timer cannot interrupt code that is busy.
    if (ms > timeout && !failed && !debug) overdue();
    // A rejection is known to be unhandled only in a task that is queued behind the first pause.
    await pause();
    await pause();
    this.#running = undefined;
    this.emit({ type: 'end', owner, ms });
    return !failed;
  }

  /** Runs all the tests, waits for what they left in motion, and says that the run is over after `last`. */
  async run(main: () => Promise<void>, last?: () => void): Promise<void> {
    try {
      await main();
    } catch (error) {
      this.fail(this.#outside, error);
    }
    this.#outside = { during: 'after the last test' };
    this.emit({ type: 'begin', owner: this.#outside });
    await this.#timers.drain(Math.min(this.runOptions.timeout, 2000));
    await pause(SETTLE_TIME);
    last?.();
    this.emit({ type: 'done' });
  }
}
