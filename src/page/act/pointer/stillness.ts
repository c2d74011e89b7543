import { closest } from '../../dom/tree';
import { notReady } from '../../find/wait';
import { pageClock } from '../../waiting/clock';

/** Two frames at 60 Hz. */
const STILL_FOR = 34;
/** Two sightings may lie either side of a stall, in which nothing could move. */
const SIGHTINGS = 3;
/** An older sighting says nothing of a motion that may have just begun. */
const SIGHTING_LIFE = 200;
const LAYOUT =
  /^(top|left|right|bottom|inset|margin|padding|(min|max)?(width|height)|flex|grid|gap|fontSize)/i;
const PLACEMENT = /^(transform|translate|scale|rotate|offset(Path|Distance))/;

const sightings = new Map<Element, { x: number; y: number; since: number; last: number; count: number }>();

function forgetOld(): void {
  for (const [element, { last }] of sightings)
    if (pageClock.now() - last >= SIGHTING_LIFE) sightings.delete(element);
}

/** Runs a scroll of our own, which does not count as motion of the elements being watched. */
export function unseen(scroll: () => void): void {
  forgetOld();
  const watched = [...sightings].map(([element, sighting]) => ({
    element,
    sighting,
    from: element.getBoundingClientRect(),
  }));
  scroll();
  for (const { element, sighting, from } of watched) {
    const to = element.getBoundingClientRect();
    sighting.x += to.x - from.x;
    sighting.y += to.y - from.y;
  }
}

function animationMoves(animation: Animation, element: Element): boolean {
  const effect = animation.effect as KeyframeEffect | null;
  if (animation.playState !== 'running' || !effect?.target) return false;
  const properties = effect.getKeyframes().flatMap((keyframe) => Object.keys(keyframe));
  if (properties.some((property) => LAYOUT.test(property))) return true;
  const carries = !effect.pseudoElement && closest(element, (each) => each === effect.target);
  return Boolean(carries) && properties.some((property) => PLACEMENT.test(property));
}

/** A script that moves something does so through its inline style. */
function placedByScript(element: Element): boolean {
  const { style } = element as HTMLElement;
  if (!element.hasAttribute('style') || !style) return false;
  return Boolean(
    style.left ||
    style.top ||
    style.right ||
    style.bottom ||
    style.transform ||
    style.translate ||
    style.marginLeft ||
    style.marginTop,
  );
}

/** Waits for stillness, but only where something could be moving the element: most clicks wait for nothing. */
export function requireStill(element: Element, always: boolean): void {
  const root = element.getRootNode() as Document | ShadowRoot;
  const running =
    root === document ? document.getAnimations() : [...document.getAnimations(), ...root.getAnimations()];
  const animations = running.filter((animation) => animationMoves(animation, element));
  if (!always && animations.length === 0 && !closest(element, placedByScript)) return;
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y, time] = [left + width / 2, top + height / 2, pageClock.now()];
  forgetOld();
  const before = sightings.get(element);
  const same = before && Math.abs(before.x - x) + Math.abs(before.y - y) < 0.01;
  // An animation that waits for its first frame has not moved anything yet.
  const resting = same && !animations.some((animation) => animation.pending);
  const [since, count] = resting ? [before.since, before.count + 1] : [time, 1];
  sightings.set(element, { x, y, since, last: time, count });
  if (time - since < STILL_FOR || count < SIGHTINGS)
    throw notReady('timeout', element, () => 'is still moving');
}
