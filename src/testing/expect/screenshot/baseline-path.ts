/** Where a baseline is kept, and whether this run may rewrite it. */
import { createHash } from 'node:crypto';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { framesOf, placeOf, type CallSite } from '../../../chain/record/site';
import * as check from '../../../client/calls/checks';
import { invalidArgument } from '../../../protocol/errors';
import { currentTest, type TestContext } from '../../test-context';

/** In characters. Even at four bytes each, with a hash, a number and the platform, it fits in 255 bytes. */
const MAX_TITLE = 55;

/** How many screenshots without a name each test has asked for. */
const unnamed = new WeakMap<TestContext, number>();

/** Jest and Vitest tell these things only to their own matchers, so their state is read. */
const JEST = Symbol.for('$$jest-matchers-object');
const globals = globalThis as {
  [JEST]?: { state?: { testPath?: string; snapshotState?: { _updateSnapshot?: string } } };
  __vitest_worker__?: { filepath?: string; config: { snapshotOptions?: { updateSnapshot?: string } } };
};

/** Whether the environment, or the flag of Jest, Vitest or `node --test`, asks for baselines to be rewritten. */
export function isUpdating(): boolean {
  if (process.env.PENNING_UPDATE_SNAPSHOTS === '1') return true;
  return (
    currentTest()?.baselines?.update ??
    (globals[JEST]?.state?.snapshotState?._updateSnapshot === 'all' ||
      globals.__vitest_worker__?.config.snapshotOptions?.updateSnapshot === 'all' ||
      process.execArgv.includes('--test-update-snapshots'))
  );
}

/** Each run of spaces and ASCII punctuation becomes a hyphen. */
const slug = (text: string): string => text.replace(/[^-a-z\d\u{80}-\u{10ffff}]+/giu, '-');

function nameOfNext(test: TestContext | undefined): string {
  if (!test)
    throw invalidArgument("outside a fixture, a screenshot needs a name, as in toHaveScreenshot('home.png')");
  const count = (unnamed.get(test) ?? 0) + 1;
  unnamed.set(test, count);
  const title = [...slug(test.title)];
  const hash = createHash('sha256').update(test.title).digest('hex').slice(0, 6);
  const stem = title.length > MAX_TITLE ? `${title.slice(0, MAX_TITLE).join('')}-${hash}` : title.join('');
  return `${slug(`${stem} ${count}`)}.png`;
}

function segmentsOf(name: unknown): string[] {
  const segments = [name].flat().map((segment) => check.text("the screenshot's name", segment));
  if (!/.\.png$/.test(segments.at(-1) ?? ''))
    throw check.wrong("the screenshot's name", "a file name that ends in .png, as in 'home.png'", name);
  if (typeof name === 'string') return [`${slug(name.slice(0, -4))}.png`];
  if (segments.some((segment) => segment.split(/[\\/]/).includes('..')))
    throw check.wrong("the screenshot's name", 'a path inside the folder of baselines', name);
  return segments;
}

function testFile(site: CallSite): string {
  const known = currentTest()?.file ?? globals.__vitest_worker__?.filepath ?? globals[JEST]?.state?.testPath;
  const caller = framesOf(site)
    .map((frame) => placeOf({ stack: `\n${frame}` }).replace(/:\d+:\d+$/, ''))
    .map((file) => (file.startsWith('file:') ? fileURLToPath(file) : file))
    .find((file) => isAbsolute(file) && !/[\\/]node_modules[\\/]/.test(file));
  const file = known ?? caller;
  if (file) return file;
  throw invalidArgument('toHaveScreenshot keeps its baselines beside the test, so call it from a file');
}

/** The absolute path of a screenshot's baseline. Each call without a name gives the test's next one. */
export function baselinePath(name: unknown, site: CallSite): string {
  const test = currentTest();
  const segments = name === undefined ? [nameOfNext(test)] : segmentsOf(name);
  return (
    test?.baselines?.path(segments) ??
    join(`${testFile(site)}-snapshots`, ...segments).replace(/\.png$/, `-${process.platform}.png`)
  );
}
