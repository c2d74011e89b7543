/** The isolated world's end of the portal. */
import { failureOf } from '../../chain/run/fault';
import { NotReady } from '../../chain/run/wait-until';
import { queryAll } from '../find/query';
import { pinRef } from '../find/refs';
import { exactlyOne } from '../find/wait';
import { Changes } from '../waiting/changes';
import { pageClock } from '../waiting/clock';
import { carry, channel, REQUEST, send, type Portal } from './portal';

const SERVED = Symbol.for('penning.portal');

function samples(): Record<string, object> {
  const buffer = new ArrayBuffer(0);
  const classes = [
    Map,
    Set,
    Date,
    Error,
    EvalError,
    RangeError,
    ReferenceError,
    SyntaxError,
    TypeError,
    URIError,
  ];
  const views = [Uint8Array, Uint16Array, Uint32Array];
  const all = [
    buffer,
    ...classes.map((Class) => Reflect.construct(Class, []) as object),
    ...views.map((Class) => Reflect.construct(Class, [buffer]) as object),
  ];
  return Object.fromEntries(all.map((sample) => [sample.constructor.name, sample]));
}

/** `subject` gives the element that the current request is about. */
function createPortal(subject: () => Element): Portal {
  const changes = new Changes(pageClock);
  const timers = new Map<string, () => void>();
  let found: Element[] = [];
  return {
    samples,
    find(selector, one) {
      try {
        return (found = one ? [exactlyOne(selector)] : queryAll(selector)).length;
      } catch (error) {
        const { code = 'eval_error' } = error as Partial<NotReady>;
        return { code, passing: error instanceof NotReady };
      }
    },
    explain(selector) {
      try {
        exactlyOne(selector);
        return { message: 'the element came only as time ran out' };
      } catch (error) {
        return failureOf(error, undefined, []);
      }
    },
    element(index) {
      const element = found[index];
      if (index === found.length - 1) found = [];
      return element;
    },
    pin: (ref) => pinRef(ref, subject()),
    wake(type, ms) {
      const fire = (): void => (timers.delete(type), send(type));
      if (ms === undefined) changes.once(fire);
      else timers.set(type, pageClock.after(ms, fire));
    },
    cancel(type) {
      timers.get(type)?.();
      timers.delete(type);
    },
  };
}

/** Answers the portal's requests from now on. Of the agents that several clients put into this world, the first does. */
export function servePortal(): void {
  if (SERVED in globalThis) return;
  Object.defineProperty(globalThis, SERVED, { value: true });
  let subject: EventTarget | null = null;
  const portal = createPortal(() => subject as Element);
  let blanks: Event[] = [];
  channel.addEventListener(REQUEST, (event) => {
    const request = (event as CustomEvent<[keyof Portal, unknown[]] | null>).detail;
    if (!request) return void blanks.push(event);
    const [forElement, forData] = blanks.slice(-2) as [MouseEvent, CustomEvent];
    blanks = [];
    subject = forElement.relatedTarget;
    const answer: unknown = Reflect.apply(portal[request[0]], undefined, request[1]);
    subject = null;
    if (!(answer instanceof Element)) return forData.initCustomEvent(REQUEST, false, false, answer);
    carry(forElement, answer);
  });
}
