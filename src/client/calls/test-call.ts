import type { Recording } from '../../chain/record/recording';
import type { CallSite } from '../../chain/record/site';
import type { Command } from '../../protocol/commands/command';
import type { Target } from '../../protocol/messages';

/** A chain on its way to the app, and the place in the test that sent or queued it. */
export interface Outgoing {
  readonly recording: Recording;
  readonly site: CallSite;
}

/** What is known of a call that a method of the API made. */
export interface CommandCall {
  readonly command: Command;
  readonly args: readonly unknown[];
  /** The page that the method belongs to, if any. */
  readonly target: Target | undefined;
  /** As the test wrote it, but with typed text masked. */
  readonly label: string;
  /** Text that it types, and its label with that text. The call's result is `true` if a password field got it. */
  readonly typed?: { text: string; label: string };
}

/** All that one `await` of the test sends. */
export interface TestCall {
  /** Those that `_end()` queued, then the one that was awaited. */
  readonly chains: readonly Outgoing[];
  readonly site: CallSite;
  /** Undefined for a chain that the test wrote. */
  readonly about: CommandCall | undefined;
}

/** Listens to each call of the test. It must call `run` once, at once so that calls keep their order, and pass its outcome on. */
export type CallListener = (call: TestCall, run: () => Promise<unknown>) => Promise<unknown>;

/** The test that a fixture is running on an app. */
export interface RunningTest {
  /** The milliseconds that a wait may take and still fail before the runner's own timeout. */
  timeLeft(): number;
  /** Gives a promise with the same outcome, and fails the test if it is never awaited. */
  track<T>(outcome: Promise<T>, label: string, site: CallSite): Promise<T>;
}
