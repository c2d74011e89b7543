/** The entries of the package are separate bundles, which must all see the same set. */
const KEY = Symbol.for('penning.tracedJournals');

/** The journals of the apps that are being traced. */
export const tracedJournals = ((globalThis as { [KEY]?: Set<object> })[KEY] ??= new Set());
