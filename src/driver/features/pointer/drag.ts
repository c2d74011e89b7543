import type { Job } from '../../../chain/run/job';
import type { Selector } from '../../../protocol/selectors';
import type { ElementTarget, Point, PointerAction, PointerOptions } from '../../../protocol/shapes/actions';
import { act, endHitChecks, Retry, type ReadyElement } from '../../input/action';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { withDocument } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';
import { aimingOf, missed, obstacleOf } from './hit-checks';

/** Pixels that take the mouse past the browser's threshold for a drag. */
const DRAG_START = 6;

/** Lets go of a drag: with a drop if it has `arrived`, or else where it began. */
type Release = (arrived: boolean) => Promise<void>;

/** Presses on the source, and begins a drag to the document `end`. `pressing` is told how to let go before the button goes down. */
async function grab(
  ready: ReadyElement,
  { force, position }: PointerOptions,
  [source, end]: [Selector, FrameDocument],
  pressing: (release: Release) => void,
): Promise<void | Retry> {
  const { job, doc, devices, top } = ready;
  if (!top) return;
  const { mouse } = devices;
  const { session } = doc.page.host;
  await devices.activate();
  await devices.handled(mouse.move(session, top));
  const retry = force ? undefined : await obstacleOf(ready);
  if (retry) return retry;
  // The browser finds a frame of another process by the last frame drawn, which may be from before a scroll.
  const unsure = session !== doc.context.session && !force;
  if (job.over || (unsure && !(await doc.ask('hovered', [], job.remaining)))) {
    await endHitChecks(ready);
    return new Retry({ reason: 'the mouse does not get to its frame' });
  }
  // Without it, a target in a document that has since been replaced is only aimed at.
  await end
    .ask('beginDrop', end.context === doc.context ? [source] : [], job.remaining)
    .catch(() => undefined);
  // Inwards, so that the first move is not over a neighbour.
  const start: Point = { x: top.x + ((position?.x ?? 0) > DRAG_START ? -DRAG_START : DRAG_START), y: top.y };
  const endTurn = devices.reserve(job);
  const release: Release = async (arrived) => {
    end.ask('endDrop', [], 0).catch(() => undefined);
    if (!arrived && !(await mouse.cancelDrag())) await mouse.move(session, start);
    await mouse.up(session);
    await devices.pacer.settled();
  };
  pressing((arrived) => devices.handled(release(arrived)).finally(endTurn));
  await devices.handled(mouse.down(session));
  const miss = await endHitChecks(ready);
  if (miss) throw missed('drag', miss);
  // The drag must begin before finding the target scrolls the source away.
  await devices.handled(mouse.move(session, start));
}

/** Goes straight to the target, unless `steps` are asked for: a sorted list reacts to every row on the way. */
async function carry(
  { job, doc, devices, top }: ReadyElement,
  { force, steps }: PointerOptions,
): Promise<void | Retry> {
  if (!top) return;
  const { mouse } = devices;
  const { session } = doc.page.host;
  await devices.handled(mouse.move(session, top, steps));
  // Libraries may only start on the first move, and an HTML drag only enters on it, also into what that brings up.
  await devices.handled(mouse.move(session, top, mouse.dragging ? 2 : 1));
  await devices.pacer.settled();
  if (force) return;
  const obstacle = await doc.ask('dropObstacle', [mouse.dragging], job.remaining);
  if (obstacle) return new Retry(obstacle);
}

/** Drags one element onto another. It may cross frames, and only the page's own session hears of it, so all input goes there. */
export async function drag(
  calls: PageCalls,
  job: Job,
  source: ElementTarget,
  target: ElementTarget,
  from: PointerOptions,
  to: PointerOptions,
): Promise<void> {
  const options = { ...to, force: from.force, trial: from.trial };
  const atSource: PointerAction = { ...aimingOf(from), to: 'hover', drag: 'source' };
  const atTarget: PointerAction = { ...aimingOf(options), to: 'hover', drag: 'target' };
  // Found first, so that a missing target does not leave the button down for the whole wait.
  const end = await withDocument(calls, target.target, job.deadline, async (found) => {
    await found.ask('expectDrop', [target.selector], job.remaining);
    return found;
  });
  let release: Release | undefined;
  let arrived = false;
  try {
    await act(calls, job, source, atSource, (ready) =>
      grab(ready, from, [source.selector, end], (made) => (release = made)),
    );
    await act(calls, job, target, atTarget, (ready) => carry(ready, options));
    arrived = !job.over;
  } finally {
    await release?.(arrived);
  }
}
