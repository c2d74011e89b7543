/** Whether a click has set a checkbox. */
import type { Job } from '../../../chain/run/job';
import { waitUntil } from '../../../chain/run/wait-until';
import type { Selector } from '../../../protocol/selectors';
import { isChecked } from '../../dom/state';
import { descendants } from '../../dom/tree';
import { queryAll } from '../../find/query';
import { notReady } from '../../find/wait';
import { pageClock } from '../../waiting/clock';

/** How long a box that has left the page gets to be drawn again. */
const REDRAW_WAIT = 500;

/**
 * Call this before the click. It gives the function that waits for the box to be `checked` afterwards.
 * A box that is drawn anew is found again. One that goes for good, as from a list of open tasks, has no state to be wrong.
 */
export function expectChecked(
  box: Element,
  selector: Selector,
  checked: boolean,
): (job: Job) => void | Promise<void> {
  // A locator such as first() moves on to a neighbour when the box goes, and that is not the box.
  const others = new WeakSet(descendants(document));
  return (job) => {
    const goneAt = pageClock.now() + Math.min(REDRAW_WAIT, job.remaining / 2);
    return waitUntil(job, () => {
      const boxes = box.isConnected ? [box] : queryAll(selector).filter((each) => !others.has(each));
      const right = boxes.every((each) => isChecked(each) === checked);
      if (boxes.length > 0 ? right : pageClock.now() >= goneAt) return;
      const state = checked ? 'checked' : 'unchecked';
      throw notReady('timeout', boxes[0] ?? box, () => `was clicked, but did not become ${state}`);
    });
  };
}
