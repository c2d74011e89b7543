/** The name of the class that the browser uses for each kind of event. Any other is a plain `Event`. */
const CLASSES = [
  [/^(auxclick|click|dblclick|contextmenu|mouse(down|up|move|over|out|enter|leave))$/, 'MouseEvent'],
  [/^(pointer(down|up|move|over|out|enter|leave|cancel)|(got|lost)pointercapture)$/, 'PointerEvent'],
  [/^key(down|up|press)$/, 'KeyboardEvent'],
  [/^touch(start|move|end|cancel)$/, 'TouchEvent'],
  [/^(focus(in|out)?|blur)$/, 'FocusEvent'],
  [/^(drag(start|end|enter|leave|over)?|drop)$/, 'DragEvent'],
  [/^wheel$/, 'WheelEvent'],
] as const;

/** Sends an untrusted event to an element. It bubbles, is cancelable and is composed, unless `init` says otherwise. */
export function dispatch(element: Element, type: string, init?: object): void {
  const name = CLASSES.find(([types]) => types.test(type))?.[1] ?? 'Event';
  element.dispatchEvent(new window[name](type, { bubbles: true, cancelable: true, composed: true, ...init }));
}
