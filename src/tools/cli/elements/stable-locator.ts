import type { Frame, Locator } from '../../../index';
import { Coded } from '../codegen/code';
import type { Session } from '../session/session';
import { takeSnapshot, type RefInfo } from './refs';

/** Something to search in. */
export type Scope = Coded<Pick<Frame, 'locator' | 'getByRole' | 'getByLabel' | 'getByText'>>;

const FIELDS = /^(checkbox|combobox|listbox|radio|searchbox|slider|spinbutton|switch|textbox)$/;
/** Names that snapshots give to what has no ARIA role. */
const NO_ROLE = /^(clickable|iframe)$/;

/** Runs in the page: a selector for the element alone, from its nearest ancestor with an id. */
function cssPath(element: Element): string {
  const steps: string[] = [];
  for (let node: Element | null = element; node;) {
    const root = node.getRootNode() as Document | ShadowRoot;
    const id = node.id && `#${CSS.escape(node.id)}`;
    if (id && root.querySelectorAll(id).length === 1) return [id, ...steps].join(' > ');
    const place = [...(node.parentNode as ParentNode).children].indexOf(node) + 1;
    steps.unshift(`${CSS.escape(node.localName)}:nth-child(${place})`);
    node = node.parentElement ?? (root as ShadowRoot).host ?? null;
  }
  return steps.join(' > ');
}

function candidates(scope: Scope, info: RefInfo | undefined): Coded<Locator>[] {
  if (!info) return [];
  const { role, name } = info;
  if (NO_ROLE.test(role)) return name ? [scope.call('getByText', name, { exact: true })] : [];
  if (!name) return [scope.call('getByRole', role)];
  const byRole = scope.call('getByRole', role, { name, exact: true });
  return FIELDS.test(role) ? [scope.call('getByLabel', name, { exact: true }), byRole] : [byRole];
}

/**
 * Code that finds a locator's element by label or role, if one of them leads to this very element.
 * It must be asked before the action, which may change the element.
 */
export async function semanticLocatorCode(
  session: Session,
  scope: Scope,
  locator: Locator,
): Promise<string | undefined> {
  const { refs } = await takeSnapshot(session, locator, { depth: 1 });
  const tried = await Promise.all(
    candidates(scope, Object.values(refs)[0]).map(async (candidate) => {
      const place = (all: Element[], one: Element): number[] => [all.indexOf(one), all.length];
      const [index = -1, count] = await candidate.value.evaluateAll(place, locator.element);
      return { candidate, index, count };
    }),
  );
  const matching = tried.filter(({ index }) => index >= 0);
  const alone = matching.find(({ count }) => count === 1);
  if (alone) return alone.candidate.code;
  const among = matching.at(-1);
  return among?.candidate.call('nth', among.index).code;
}

/** A ref's locator, with code that finds its element in a later run: by label or role, else by a selector. */
export async function stableLocator(
  session: Session,
  frame: Coded<Frame>,
  ref: string,
): Promise<Coded<Locator>> {
  const locator = frame.value.locator(`@${ref}`);
  const code = await semanticLocatorCode(session, frame, locator);
  return new Coded(locator, code ?? frame.call('locator', await locator.evaluate(cssPath)).code);
}
