/** The entry of dist/screenshot.js: `toHaveScreenshot`, with the libraries that read and compare images. */
import { basename } from 'node:path';
import { SUBJECT } from '../../../client/api/internals';
import type { Locator } from '../../../client/api/locator/locator';
import type { Page } from '../../../client/api/page';
import type { Attachment } from '../../../client/trace/format';
import { PenningError } from '../../../protocol/errors';
import { currentTest } from '../../test-context';
import { verdictOf } from '../locator/wait';
import type { PlacedExpectation, Verdict } from '../matcher';
import { readBaseline, writeBaseline } from './baseline-file';
import { baselinePath, isUpdating } from './baseline-path';
import { compare, type Picture } from './compare';
import { captureOf, OPTION_NAMES, toleranceOf, type PageScreenshotMatcherOptions } from './options';
import { settle } from './settle';

const attachmentsOf = (images: Record<string, Buffer>): Attachment[] =>
  Object.entries(images).map(([name, png]) => ({
    name,
    image: `data:image/png;base64,${png.toString('base64')}`,
  }));

/** The kind of error that `verdictOf` takes for a failed assertion. */
const unmet = (message: string, hint?: string): PenningError =>
  new PenningError('timeout', message, undefined, { message, hint, waited: 0 });

/** Compares a settled screenshot with its baseline. It writes one that is missing, and others only when updating. */
export async function matchScreenshot(
  expectation: PlacedExpectation,
  asked: Locator | Page<unknown>,
  name: string | readonly string[] | undefined,
  options: PageScreenshotMatcherOptions | undefined,
): Promise<Verdict> {
  const { negated, site } = expectation;
  const path = baselinePath(name, site);
  const baselines = currentTest()?.baselines;
  const updating = !negated && isUpdating();
  const question = {
    matcher: 'toHaveScreenshot',
    written: [name ?? basename(path)],
    options,
    optionNames: OPTION_NAMES[asked[SUBJECT].kind],
    expected: `to look like ${path}`,
  };
  let soft = false;
  const verdict = await verdictOf(expectation, asked, question, async (subject, assertion) => {
    const [tolerance, capture] = [toleranceOf(options ?? {}), captureOf(options ?? {})];
    const expected = readBaseline(path, updating);
    if (!expected && negated) throw unmet('There is no such baseline, and .not writes none.');
    if (!expected && baselines?.readOnly && !updating)
      throw unmet('There is no such baseline, and this run was told to write none.');
    const attach = (images: Record<string, Buffer>): void => {
      subject.attach(attachmentsOf(images));
      baselines?.attach(path, images);
    };
    const shoot = (timeout: number): Promise<Buffer> =>
      subject.screenshot(capture, { ...assertion, timeout });
    const wanted = (shot: Picture): boolean => !!expected && !compare(expected, shot, tolerance) !== negated;
    const { actual, unsettled } = await settle(shoot, wanted, tolerance, assertion.timeout);

    if (unsettled) {
      const { previous, change } = unsettled;
      attach({ previous: previous.png, actual: actual.png, difference: change.draw() });
      throw unmet(`No two screenshots in a row were alike. ${change.summary}`, 'Mask what keeps changing.');
    }
    const difference = expected && compare(expected, actual, tolerance);
    if (expected && !difference !== negated) return;
    if (updating || !expected) writeBaseline(path, actual);
    if (updating) return;
    if (expected && difference) {
      attach({ expected: expected.png, actual: actual.png, difference: difference.draw() });
      throw unmet(difference.summary, 'If the change is right, run with PENNING_UPDATE_SNAPSHOTS=1.');
    }
    attach({ actual: actual.png });
    soft = !expected;
    throw unmet(
      expected
        ? 'It looks like that.'
        : 'There was no baseline, so it was written. Look at it, and commit it.',
    );
  });
  return { ...verdict, soft };
}
