/** Elements on their way between the agent and a DevTools-protocol handle. Each is taken once. */
const held = new Map<number, Element>();
let lastToken = 0;

/** Holds an element, and gives the token for it. */
export function hold(element: Element): number {
  held.set(++lastToken, element);
  return lastToken;
}

/** The element of a token, which is no longer held. */
export function take(token: number): Element | undefined {
  const element = held.get(token);
  held.delete(token);
  return element;
}
