import script from 'penning:clock';
import type { ExecutionContext } from '../../../driver/cdp/relay/execution-context';
import type { Pages } from '../../../driver/pages/pages';
import { nodeClock } from '../../../driver/runtime/node-realm';
import { PenningError } from '../../../protocol/errors';
import { CLOCK_KEY, type Timeline } from '../../../protocol/shapes/clock';

/** How often a call looks whether its document has gone, in which case no answer may come. */
const GONE_CHECK = 50;

/** An expression for the clock of the realm that it runs in, if there is one. */
export const REALM_CLOCK = `globalThis[Symbol.for(${JSON.stringify(CLOCK_KEY)})]`;

/** An expression that gives a realm a clock, unless it has one, and makes it follow `timeline`. */
export function installScript(timeline: Timeline): string {
  const text = JSON.stringify(timeline);
  return `(${REALM_CLOCK}??=${script}.createRealmClock(${text})).follow(${text})`;
}

/** The page's own world of every document, in frames too. */
export function documentsOf(pages: Pages): ExecutionContext[] {
  return pages
    .all()
    .flatMap((page) => (page.crash ? [] : [...page.tree.frames.values()]))
    .flatMap(({ context }) => (context && !context.gone ? [context] : []));
}

/** Gives an expression's value, or undefined if the document goes away. A `timeout` of 0 is no limit. */
export function askDocument<T>(
  context: ExecutionContext,
  expression: string,
  timeout: number,
): Promise<T | undefined> {
  const deadline = nodeClock.now() + (timeout || Infinity);
  let stop: () => void;
  return new Promise<T | undefined>((resolve, reject) => {
    const check = (): void => {
      if (context.gone || context.session.dropped) return resolve(undefined);
      if (nodeClock.now() < deadline) return void (stop = nodeClock.after(GONE_CHECK, check));
      const advice = 'It may be busy, or show a dialog that waits for an answer';
      reject(new PenningError('timeout', `a page did not answer the clock in ${timeout} ms. ${advice}`));
    };
    check();
    const uniqueContextId = context.description.uniqueId;
    context.session.send('Runtime.evaluate', { expression, uniqueContextId, awaitPromise: true }).then(
      ({ result, exceptionDetails: thrown }) => {
        if (!thrown) return resolve(result.value as T);
        const reason = thrown.exception?.description ?? thrown.text;
        reject(new PenningError('unsupported', `the clock does not work in one of the pages: ${reason}`));
      },
      () => resolve(undefined),
    );
  }).finally(() => stop?.());
}
