/**
 * `harness.js`, which a page includes before its test scripts. In an ordinary browser it only gives those an object
 * to add their suites to. chai comes with it, not with the preload, because Chromium hides the errors that a preload
 * throws from the page's `error` and `unhandledrejection` events.
 */
import { HARNESS } from './contract';

const page = window as { _tests?: object; [HARNESS]?: (load: (url: string) => Promise<unknown>) => void };
page._tests ??= {};
if (page[HARNESS]) {
  const { assert, expect } = require('chai') as typeof import('chai');
  Object.assign(window, { assert, expect });
  // Only a script of the page can import.
  page[HARNESS]((url) => import(url));
}
