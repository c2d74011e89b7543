/** What the preload of a test page shares with the main process, and with the page's scripts. */
import type { Supervisor } from '../realm/supervisor';

/** The IPC channel of a page's events, and of its requests for ports. */
export const CHANNEL = 'penning:event';
/** The argument that brings the run options, as URI-encoded JSON. */
export const OPTIONS_ARGUMENT = '--penning-orders=';
/** The global that `harness.js` calls, with a function that imports a module. */
export const HARNESS = Symbol.for('penning.harness');
/** The global under which a script leaves its own `Tests`, in place of the harness. */
export const TESTS = Symbol.for('penning.tests');

/** Runs a page's tests, once it has loaded. */
export type Tests = (
  supervisor: Supervisor,
  freePorts: (count: number) => Promise<number[]>,
) => Promise<void>;
