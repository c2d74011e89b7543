import { PenningError } from '../../index';
import { call, methods } from './members';

/** Playwright's `Disposable`, which also ends with an `await using` block. */
export const disposable = (dispose: () => Promise<void>): object => ({
  dispose,
  [Symbol.asyncDispose]: dispose,
});

/** The methods of a page or a context that give a `Disposable`. `coreOf` gives the object that does their work. */
export function registrations<This>(coreOf: (self: This) => object): object {
  return methods<This>(['route', 'addInitScript', 'exposeFunction'], async (self, name, args) => {
    await call(coreOf(self), name, args);
    return disposable(async () => {
      if (name !== 'route')
        throw new PenningError(
          'unsupported',
          `${name} cannot be undone. Launch another app for the tests that must not have it`,
        );
      await call(coreOf(self), 'unroute', args.slice(0, 2));
    });
  });
}
