import { deepEqual } from '../../chain/run/equal';
import { Fault } from '../../chain/run/fault';
import type { Handlers, Job } from '../../chain/run/job';
import { NotReady, waitUntil } from '../../chain/run/wait-until';
import type { evaluationCommands, TestFunction } from '../../protocol/commands/page';
import type { Selector } from '../../protocol/selectors';
import { preview } from '../../protocol/text/preview';
import { dispatch } from '../act/dispatch';

/** The elements of a selector. With `one`, it throws `Unready` unless exactly one matches. */
export type FindElements = (selector: Selector, one: boolean) => Element[];

function pollFunction(job: Job, fn: TestFunction, arg: unknown, interval: number): unknown {
  const failure = { code: 'timeout', message: 'the value did not become truthy' } as const;
  job.overdue = () => failure;
  const attempt = async (): Promise<unknown> => {
    const value = await fn(arg);
    if (value) return value;
    throw new NotReady(failure.code, () => failure);
  };
  return waitUntil(job, attempt, { onChange: (wake) => job.realm.clock.after(interval, wake) });
}

/** For an assertion, several matches are a failure at once. */
function assertedElement(find: FindElements, selector: Selector): Element | undefined {
  try {
    return find(selector, true)[0];
  } catch (error) {
    throw error instanceof NotReady && error.code === 'element_ambiguous'
      ? new Fault(error.code, error.explain)
      : error;
  }
}

function compareProperty(element: unknown, path: string[], expected: unknown, wanted: boolean): void {
  const value = path.reduce((holder, key) => (holder as Record<string, unknown> | undefined)?.[key], element);
  if (deepEqual(value, expected) !== wanted)
    throw new NotReady('timeout', () => ({ message: `Received: ${preview(value)}` }));
}

/** The commands that give the test's own code the page's objects, and so must run in the page's world. */
export function evaluationHandlers(
  find: FindElements,
  pin: (ref: string, element: Element) => void,
): Handlers<typeof evaluationCommands> {
  return {
    /** A call reaches an agent only once the document has loaded, so answering is enough. */
    loaded: () => true,
    evaluate: (_job, fn, ...args) => fn(...args),
    pollFunction,
    element: (job, selector) => waitUntil(job, () => find(selector, true)[0]),
    pin(_job, element, ref) {
      if ((element as Node).nodeType === 1 && (element as Node).ownerDocument === document)
        return pin(ref, element as Element);
      throw new Fault('unsupported', () => ({
        message: `${preview(element)} is not an element of this frame. Find an element through its own frame`,
      }));
    },
    dispatchOn: (job, selector, ...event) =>
      waitUntil(job, () => dispatch(find(selector, true)[0] as Element, ...event)),
    assertProperty: (job, selector, ...rest) =>
      waitUntil(job, () => compareProperty(assertedElement(find, selector), ...rest)),
    evaluateOn: (job, selector, fn, ...args) => waitUntil(job, () => fn(find(selector, true)[0], ...args)),
    evaluateAll: (_job, selector, fn, ...args) => fn(find(selector, false), ...args),
  };
}
