/** `@playwright/test` is an optional peer: a suite on another runner imports only `_electron`. */
import type * as Playwright from '@playwright/test';
import { PenningError } from '../../../index';

function isInstalled(): boolean {
  try {
    return Boolean(require.resolve('@playwright/test'));
  } catch {
    return false;
  }
}

/** Undefined if it is not installed. */
export const peer = isInstalled() ? (require('@playwright/test') as typeof Playwright) : undefined;

/** Stands in for one of the peer's exports, and fails when it is used. */
export function missing<T>(name: string): T {
  const fail = (): never => {
    const message = `${name} of penning/playwright needs @playwright/test. Run: npm install --save-dev @playwright/test`;
    throw new PenningError('unsupported', message);
  };
  // Module loaders and loggers read symbols and the members of any function.
  const get = (target: object, key: string | symbol): unknown =>
    typeof key === 'symbol' || key in target || /^(then|_)/.test(key) ? Reflect.get(target, key) : fail;
  return new Proxy(fail, { get }) as T;
}

/** The running test or hook; undefined outside Playwright's runner. */
export function testInfo(): Playwright.TestInfo | undefined {
  try {
    return peer?.test.info();
  } catch {
    return undefined;
  }
}
