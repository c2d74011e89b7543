import type { Journal } from './journal';

/** The entries of the package are separate bundles, which must all see the same set. */
const KEY = Symbol.for('penning.tracedJournals');

/** The journals of the apps that are being traced. */
export const tracedJournals = ((globalThis as { [KEY]?: Set<Journal> })[KEY] ??= new Set());

/** The journal that an assertion on a plain value belongs to, outside a fixture. With several, there is no telling. */
export function soleTracedJournal(): Journal | undefined {
  return tracedJournals.size === 1 ? [...tracedJournals][0] : undefined;
}
