/** How the command line names elements. */
import type { Frame, Locator } from '../../../index';
import { Coded, literal } from '../codegen/code';
import { Failure, failureOf, hasCode } from '../output/failure';
import type { Session } from '../session/session';
import { stableLocator, type Scope } from './stable-locator';

/** The ref that a target is, as in `e3`, if it is one. */
function refIn(target: string): string | undefined {
  return /^@?(e\d+)$/.exec(target)?.[1];
}

/** The current frame. */
export async function currentFrame(session: Session): Promise<Coded<Frame>> {
  return new Coded((await session.view()).frame, 'frame');
}

/** The elements of a ref, of `@name` (an id or a test id), or of a selector. A stale ref fails at once. */
export async function find(session: Session, target: string, scope?: Scope): Promise<Coded<Locator>> {
  const frame = await currentFrame(session);
  const ref = refIn(target);
  if (ref) return stableLocator(session, frame, ref);
  const name = /^@([\w-]+)$/.exec(target)?.[1];
  return (scope ?? frame).call('locator', name ? `[id="${name}"], [data-testid="${name}"]` : target);
}

/** As `find`, for commands that also have an answer for an element that has gone. It then has no code. */
export async function findEvenIfGone(session: Session, target: string): Promise<Coded<Locator> | undefined> {
  const ref = refIn(target);
  try {
    return await find(session, target);
  } catch (error) {
    const given = ref !== undefined && Number(ref.slice(1)) < session.state.nextRef;
    if (given && hasCode(error, 'element_not_found')) return undefined;
    throw error;
  }
}

/** The first visible one of a target's matches. A ref has only one, which may be hidden. */
export function firstShown(matches: Coded<Locator>, target = ''): Coded<Locator> {
  return refIn(target) ? matches : matches.call('filter', { visible: true }).call('first');
}

/** Runs in the page. */
function kindOfScope([first]: Element[]): string {
  if (!first) return 'missing';
  if (first.localName === 'webview') return 'foreign';
  if (!('contentDocument' in first)) return 'element';
  return first.contentDocument ? 'frame' : 'foreign';
}

/** Where `--scope-selector` points: inside its first match, or in that match's document if it is an iframe. */
export async function scopeOf(session: Session, selector: string | undefined): Promise<Scope> {
  const frame = await currentFrame(session);
  if (selector === undefined) return frame;
  const invalid = (why: string): Failure =>
    new Failure('invalid_scope_selector', `--scope-selector ${literal(selector)} ${why}`);
  let container: Coded<Locator>;
  let kind: string;
  try {
    const matches = await find(session, selector);
    container = (await matches.value.count()) > 1 ? matches.call('first') : matches;
    kind = await container.value.evaluateAll(kindOfScope);
  } catch (error) {
    if (!hasCode(error, 'invalid_argument', 'element_not_found')) throw error;
    throw invalid(`is not valid: ${failureOf(error).message}`);
  }
  if (kind === 'missing') throw invalid('matches no element');
  if (kind !== 'foreign') return kind === 'frame' ? container.call('contentFrame') : container;
  throw new Failure(
    'scope_not_accessible',
    `--scope-selector ${literal(selector)} is a webview, or an iframe of another origin. Enter it with penning target switch`,
  );
}

/** Waits for a call, and records it for `codegen` once it has succeeded. */
export async function perform<T>(session: Session, call: Coded<Promise<T>>): Promise<T> {
  const result = await call.value;
  session.store.record(`await ${call.code};`);
  return result;
}
