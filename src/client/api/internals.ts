/** The key under which an `App` or a `Page` gives its bridge to `penning/test`, which is a bundle of its own. */
export const INTERNALS: unique symbol = Symbol.for('penning.internals');

/** The key under which a locator or a page gives its `Subject` to the matchers. */
export const SUBJECT: unique symbol = Symbol.for('penning.subject');

/** The key of a `Stub`'s method that gives its calls as a chain. */
export const STUB_CALLS: unique symbol = Symbol.for('penning.stubCalls');

/** The key of a `Page`'s method that keeps `penning/playwright` told of its frames and of its end. */
export const FOLLOW: unique symbol = Symbol.for('penning.follow');

/** The key of the method of a page, frame or locator that sends a command to its document. */
export const SEND: unique symbol = Symbol.for('penning.send');

/** The key of the method of a page, frame or locator that makes a locator of a kept element. */
export const PIN: unique symbol = Symbol.for('penning.pin');

/** The launch option that `_electron.launch` sets: `args` always name the app, and its stdout can be read. */
export const AS_PLAYWRIGHT: unique symbol = Symbol.for('penning.asPlaywright');

/** The launch option that the fixtures set, so that the next test's Electron starts early. */
export const IN_SERIES: unique symbol = Symbol.for('penning.inSeries');

/** The launch option that `penning restart` sets: the kept folder of an earlier launch, with its user data. */
export const IN_FOLDER: unique symbol = Symbol.for('penning.inFolder');
