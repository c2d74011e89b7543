/**
 * How the agent in the page's own world asks the one in the isolated world for help. The two share only the DOM,
 * so a request is an event, and is answered before `dispatchEvent` returns. This file uses no global that a page can replace.
 */
import type { Selector } from '../../protocol/selectors';
import type { OutgoingFailure } from '../../protocol/wire/envelopes';

/** Each request, with its arguments and its answer. Both are copied between the worlds by structured cloning. */
export interface Portal {
  /** One object of each built-in class. A copy belongs to the asking world, and so leads to that world's real class. */
  samples(): Record<string, object>;
  /** Finds elements for `element` to hand over, and counts them. With `one`, anything but one match is a failure. */
  find(selector: Selector, one: boolean): number | { code: OutgoingFailure['code']; passing: boolean };
  /** The full account of that failure. It costs too much to give at each try. */
  explain(selector: Selector): Omit<OutgoingFailure, 'code'>;
  element(index: number): Element | undefined;
  /** Gives a ref to the element that the request is about. */
  pin(ref: string): void;
  /** Sends an event of this type after `ms`, or else at the next change of the page. */
  wake(type: string, ms?: number): void;
  cancel(type: string): void;
}

/** The type of every event that goes to the isolated world. */
export const REQUEST = 'penning:request';

/** A target that both worlds reach, that no page listens on, and that keeps its listeners through `document.open()`. */
export const channel = document.fonts;

// A page may wrap these later, or hide `createEvent` behind an element of that name.
const { addEventListener, removeEventListener, dispatchEvent } = channel;
const { createEvent } = (document as unknown as { __proto__: Document }).__proto__;

/** A new event of an interface, such as `CustomEvent`. */
export function newEvent<E extends Event>(name: string): E {
  return createEvent.call(document, name) as E;
}

/** Sends an event to the other world. */
export function send(type: string, detail?: unknown): void {
  const event = newEvent<CustomEvent>('CustomEvent');
  event.initCustomEvent(type, false, false, detail);
  dispatchEvent.call(channel, event);
}

/** Puts an element into an event that has been dispatched. Its related target is the one place for that. */
export function carry(event: MouseEvent, element: Element): void {
  event.initMouseEvent(REQUEST, false, false, window, 0, 0, 0, 0, 0, false, false, false, false, 0, element);
}

/**
 * Asks the isolated world; gives undefined if no agent is there. The answer is written into one of two blank events that
 * go ahead, since a listener for it would not run in a frame that has scripts turned off.
 */
export function ask<N extends keyof Portal>(
  name: N,
  ...args: Parameters<Portal[N]>
): ReturnType<Portal[N]> | undefined {
  return askAbout(undefined, name, ...args);
}

/** As `ask`, with an element, which cannot be cloned and so goes in a blank event. */
export function askAbout<N extends keyof Portal>(
  element: Element | undefined,
  name: N,
  ...args: Parameters<Portal[N]>
): ReturnType<Portal[N]> | undefined {
  const [forElement, forData] = [newEvent<MouseEvent>('MouseEvent'), newEvent<CustomEvent>('CustomEvent')];
  for (const blank of [forElement, forData]) {
    blank.initEvent(REQUEST);
    dispatchEvent.call(channel, blank);
  }
  if (element) carry(forElement, element);
  send(REQUEST, [name, args]);
  return (forElement.relatedTarget ?? forData.detail ?? undefined) as ReturnType<Portal[N]> | undefined;
}

/** Runs `task` at the next event of this type, unless the returned function is called first. */
export function once(type: string, task: () => void): () => void {
  addEventListener.call(channel, type, task, { once: true });
  return () => removeEventListener.call(channel, type, task);
}
