const CALL = ['timeout', 'signal'];
const ACTION = [...CALL, 'noWaitAfter'];
const FORCED = [...ACTION, 'force'];
const AIMED = [...FORCED, 'trial', 'scroll', 'steps'];
const HOVER = [...AIMED, 'position', 'modifiers'];
const DOUBLE = [...HOVER, 'button', 'delay'];
const CLICK = [...DOUBLE, 'clickCount'];
const KEYS = [...ACTION, 'delay'];
const PICTURE = [
  ...CALL,
  ...'path type quality omitBackground scale mask maskColor animations caret style'.split(' '),
];

/** By the class that it is in, each method that takes more than `timeout` and `signal`. */
const KNOWN = {
  locator: {
    click: CLICK,
    dblclick: DOUBLE,
    hover: HOVER,
    check: CLICK,
    uncheck: CLICK,
    setChecked: CLICK,
    dragTo: [...AIMED, 'sourcePosition', 'targetPosition'],
    fill: FORCED,
    clear: FORCED,
    selectOption: FORCED,
    setInputFiles: ACTION,
    press: KEYS,
    pressSequentially: KEYS,
    evaluate: [...CALL, 'exposeFunctions'],
    screenshot: PICTURE,
  },
  page: { screenshot: [...PICTURE, 'fullPage', 'clip'] },
  keyboard: { press: [...CALL, 'delay'], type: [...CALL, 'delay'] },
  mouse: {
    move: [...CALL, 'steps'],
    down: [...CALL, 'button', 'clickCount'],
    up: [...CALL, 'button', 'clickCount'],
    click: [...CALL, 'button', 'clickCount', 'delay'],
    dblclick: [...CALL, 'button', 'delay'],
  },
};

/** What a method belongs to. */
export type Owner = keyof typeof KNOWN;

/** The names of a method's options. */
export function knownOptions(owner: Owner, method: string): readonly string[] {
  return (KNOWN[owner] as Record<string, string[] | undefined>)[method] ?? CALL;
}
