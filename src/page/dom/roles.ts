import { getRole } from 'dom-accessibility-api';
import { is, matchesCss, parentOf } from './tree';

/** The roles that an element can state. */
export const ARIA_ROLES = new Set(
  `alert alertdialog application article banner blockquote button caption cell checkbox code columnheader combobox
  complementary contentinfo definition deletion dialog directory document emphasis feed figure form generic grid
  gridcell group heading image img insertion link list listbox listitem log main mark marquee math menu menubar
  menuitem menuitemcheckbox menuitemradio meter navigation none note option paragraph presentation progressbar
  radio radiogroup region row rowgroup rowheader scrollbar search searchbox separator slider spinbutton status
  strong subscript superscript switch tab table tablist tabpanel term textbox time timer toolbar tooltip tree
  treegrid treeitem`.split(/\s+/),
);

// Implicit roles from the HTML accessibility mappings that the library does not give.
const MORE_ROLES = new Map(
  Object.entries({
    blockquote: 'blockquote',
    caption: 'caption',
    code: 'code',
    del: 'deletion',
    dfn: 'term',
    em: 'emphasis',
    ins: 'insertion',
    mark: 'mark',
    meter: 'meter',
    p: 'paragraph',
    search: 'search',
    strong: 'strong',
    sub: 'subscript',
    sup: 'superscript',
    svg: 'img',
    time: 'time',
  }),
);

const LANDMARKS =
  'article, aside, main, nav, section, [role=article], [role=complementary], [role=main], [role=navigation], [role=region]';
const FOCUSABLE = ':is(button, input, select, textarea):enabled, a[href], [tabindex]';
const TABLE_PARTS = /^(td|th|tr|tbody|thead|tfoot)$/;

const isPresentational = (role: string | null | undefined): boolean =>
  role === 'none' || role === 'presentation';
const hasOwnName = (element: Element): boolean =>
  matchesCss(element, '[aria-label], [aria-labelledby], [title]');

/** A `<th>` heads its row if it stands beside data. */
function headerRole(element: Element): string | undefined {
  const scope = element.getAttribute('scope');
  if (scope) return scope.startsWith('row') ? 'rowheader' : 'columnheader';
  const beside = [element.previousElementSibling, element.nextElementSibling];
  if (!beside.some(Boolean) && element.closest('table')?.rows.length === 1) return undefined;
  const besideData = beside.some(
    (cell) => cell?.localName === 'td' && (cell.textContent?.trim() || cell.firstElementChild),
  );
  return besideData ? 'rowheader' : 'columnheader';
}

/** Corrects the implicit roles that depend on where an element stands. */
function inContext(element: Element, role: string): string | undefined {
  const holder = TABLE_PARTS.test(element.localName)
    ? element.closest('table')
    : is(element, 'li')
      ? element.parentElement
      : null;
  if (isPresentational(holder?.getAttribute('role'))) return holder?.getAttribute('role') ?? undefined;
  switch (role) {
    case 'banner':
    case 'contentinfo':
      return parentOf(element)?.closest(LANDMARKS) ? undefined : role;
    case 'region':
    case 'form':
      return hasOwnName(element) ? role : undefined;
    case 'columnheader':
      return headerRole(element);
    case 'cell':
      return holder?.matches('[role=grid], [role=treegrid]') ? 'gridcell' : role;
    case 'presentation':
      return hasOwnName(element) ? 'img' : role;
    case 'combobox':
      return is(element, 'input') && !element.list ? 'textbox' : role;
    default:
      return role === 'legend' || is(element, 'summary') ? undefined : role;
  }
}

function implicitRole(element: Element): string | undefined {
  // The library gives a stated role first, whether it is valid or not, so it sees a view without one.
  const role = getRole(element.hasAttribute('role') ? withoutRole(element) : element);
  if (role) return inContext(element, role);
  if (!is(element, 'input')) return MORE_ROLES.get(element.localName);
  return element.type === 'hidden' ? undefined : element.type === 'file' ? 'button' : 'textbox';
}

function withoutRole(element: Element): Element {
  const { localName, type, size } = element as HTMLInputElement;
  const getAttribute = (name: string): string | null => (name === 'role' ? null : element.getAttribute(name));
  return {
    localName,
    type,
    size,
    getAttribute,
    hasAttribute: (name: string) => getAttribute(name) !== null,
  } as HTMLInputElement;
}

/** An element's ARIA role: the first valid one that it states, or else its implicit one. */
export function roleOf(element: Element): string | undefined {
  const stated = element
    .getAttribute('role')
    ?.toLowerCase()
    .split(/\s+/)
    .find((role) => ARIA_ROLES.has(role));
  // What takes the focus cannot give up its role.
  if (!stated || (isPresentational(stated) && matchesCss(element, FOCUSABLE))) return implicitRole(element);
  return stated === 'image' ? 'img' : stated;
}
