/** The file's elements that match `selector`. */
export const all = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];

/** An element that every trace has. */
export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`This trace is damaged: it has no #${id}`);
  return element;
}

/** The time of a step, a timeline entry or a frame of the film. */
export const timeOf = (element: HTMLElement): number => Number(element.dataset.time);

/** Marks the elements that are `current`, and no others of `elements`. */
export function markCurrent(elements: HTMLElement[], current: (element: HTMLElement) => boolean): void {
  for (const element of elements) element.ariaCurrent = current(element) ? 'true' : null;
}
