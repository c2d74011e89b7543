import { invalidArgument } from '../protocol/errors';

/** An argument that stays in the test and runs there when the app calls it. Made by `callback(fn)`. */
export class Callback<F = (...args: never[]) => unknown> {
  constructor(
    /** The function that runs in the test. */
    readonly fn: F,
  ) {}
}

/**
 * Marks a function argument to run in the test, where it can use the test's variables.
 * The app gets a stand-in that returns a promise of the function's result.
 */
export function callback<F extends (...args: never[]) => unknown>(fn: F): Callback<F> {
  if (typeof fn !== 'function') throw invalidArgument('callback() takes a function');
  return new Callback(fn);
}
