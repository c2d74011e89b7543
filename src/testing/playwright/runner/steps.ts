import { fileURLToPath } from 'node:url';
import { printChain } from '../../../chain/record/print';
import type { CallListener, TestCall } from '../../../client/calls/test-call';
import { testLocation } from '../../../client/calls/unknown-options';
import { clip } from '../../../protocol/text/preview';
import { peer, testInfo } from './peer';

const MAX_TITLE = 200;

function addStep({ about, chains, site }: TestCall, outcome: Promise<unknown>): void {
  // Playwright's `expect` makes an assertion's step itself.
  if (about?.label.startsWith('expect(')) return;
  const [, place, line, column] = /^(.*):(\d+):(\d+)$/.exec(testLocation(site)) ?? [];
  // With no line of the suite on its stack, the call is the adapter's own.
  if (!place || /[\\/]node_modules[\\/]playwright(-core)?[\\/]/.test(place)) return;
  const title = about?.label ?? chains.map(({ recording }) => printChain(recording)).join('; ');
  const file = place.startsWith('file:') ? fileURLToPath(place) : place;
  const location = { file, line: Number(line), column: Number(column) };
  // The caller gets the failure from `outcome`.
  peer?.test.step(clip(title, MAX_TITLE), () => outcome, { location }).catch(() => undefined);
}

/** Shows each call as a step of the running test. The step only watches, so calls keep their order. */
export const showAsStep: CallListener = (call, run) => {
  const outcome = run();
  if (testInfo()) addStep(call, outcome);
  return outcome;
};
