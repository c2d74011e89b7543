import type { StateCondition } from '../../protocol/shapes/conditions';
import { describe } from '../dom/describe';
import { checkedState, isAriaDisabled, isVisible, stateHolder, whyInvisible } from '../dom/state';
import { focused, is } from '../dom/tree';
import { checked, isEditable, shows } from '../read/reads';

/** Whether a condition holds, and what was seen. That is worded only for a failure. */
export type Finding = [holds: boolean, seen: () => string];

const either = (holds: boolean, yes: string, no = `not ${yes}`): Finding => [holds, () => (holds ? yes : no)];

function whyHidden(element: Element): string {
  if (isVisible(element)) return 'hidden: its iframe is not visible';
  const [reason, cause] = whyInvisible(element);
  return `hidden: ${describe(cause)} ${reason}`;
}

/** Only the browser knows what scrolling boxes and the iframes of other origins cut off. */
function shareInViewport(element: Element): Promise<number> {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver(([entry]) => {
      observer.disconnect();
      resolve(entry?.intersectionRatio ?? 0);
    });
    observer.observe(element);
  });
}

function checkState(element: Element, asked: 'checked' | 'indeterminate'): Finding {
  const on = checked(element);
  const mixed = checkedState(stateHolder(element)) === 'mixed';
  const seen = (): string => `${on ? 'checked' : 'unchecked'}${mixed ? ', indeterminate' : ''}`;
  return [asked === 'checked' ? on : mixed, seen];
}

function focusState(element: Element): Finding {
  const holds = (element.getRootNode() as Document).activeElement === element;
  const holder = focused();
  return [holds, () => (holds ? 'focused' : `not focused${holder ? `: ${describe(holder)} is` : ''}`)];
}

/** Answers a yes-or-no question about an element. */
export function stateOf(element: Element, condition: StateCondition): Finding | Promise<Finding> {
  switch (condition.state) {
    case 'attached':
      return [true, () => `attached: ${describe(element)}`];
    case 'visible':
      return shows(element)
        ? [true, () => `visible: ${describe(element)}`]
        : [false, () => whyHidden(element)];
    case 'enabled':
      return either(!isAriaDisabled(stateHolder(element)), 'enabled', 'disabled');
    case 'editable':
      return either(isEditable(element), 'editable');
    case 'checked':
    case 'indeterminate':
      return checkState(element, condition.state);
    case 'empty': {
      const isField = is(element, 'input') || is(element, 'textarea');
      return either(!(isField ? element.value : element.textContent?.trim()), 'empty');
    }
    case 'focused':
      return focusState(element);
    case 'hasAttribute':
      return either(element.hasAttribute(condition.name), 'present', 'no such attribute');
    case 'inViewport':
      return shareInViewport(element).then((share) => [
        share > 0 && share >= condition.ratio - 1e-9,
        () => `a ratio of ${Number(share.toFixed(4))} in the viewport`,
      ]);
  }
}
