import { quote } from '../../protocol/codec/quote';
import type { Snapshot, SnapshotOptions } from '../../protocol/shapes/pages';
import { clip } from '../../protocol/text/preview';
import { withLabelIndex } from '../dom/labels';
import { NAMED_BY_CONTENT, nameOf } from '../dom/names';
import { roleOf } from '../dom/roles';
import { normalize } from '../dom/text';
import { drawnChildren, is } from '../dom/tree';
import { STATES } from '../find/by-role';
import { refOf, reserveRefs } from '../find/refs';

interface Item {
  element: Element;
  role: string;
  name: string;
  children: (Item | string)[];
}

const MAX_TEXT = 1000;
const INTERACTIVE =
  /^(button|checkbox|clickable|combobox|iframe|link|listbox|menuitem\w*|option|radio|searchbox|slider|spinbutton|switch|tab|textbox|treeitem)$/;
/** Roles that say nothing about structure: their content belongs to their parent. */
const TRANSPARENT =
  /^(presentation|none|generic|document|code|emphasis|strong|subscript|superscript|time|mark)$/;

/** The role to show. What has none, yet can be used, gets a name for that. */
function shownRole(element: Element, style: CSSStyleDeclaration, inPointer: boolean): string | undefined {
  const role = roleOf(element);
  if (role && !TRANSPARENT.test(role)) return role;
  if (element.localName === 'iframe' || element.localName === 'webview') return 'iframe';
  if (element.hasAttribute('contenteditable') && (element as HTMLElement).isContentEditable) return 'textbox';
  if (is(element, 'summary')) return 'clickable';
  const clickable =
    (style.cursor === 'pointer' && !inPointer) ||
    element.hasAttribute('onclick') ||
    (element as HTMLElement).onclick;
  return clickable && !element.matches('label, body') && !element.firstElementChild?.firstElementChild
    ? 'clickable'
    : undefined;
}

function addText(into: Item['children'], text: string): void {
  const last = into.length - 1;
  if (typeof into[last] === 'string') into[last] += text;
  else into.push(text);
}

function collect(element: Element, into: Item['children'], inPointer: boolean): void {
  const style = getComputedStyle(element);
  const { display } = style;
  if (display === 'none' || element.getAttribute('aria-hidden') === 'true') return;
  const boxless = display === 'contents' || is(element, 'option') || is(element, 'optgroup');
  if (!boxless && !element.checkVisibility()) return;
  const visible = style.visibility === 'visible';
  const role = visible ? shownRole(element, style, inPointer) : undefined;
  const item = role === undefined ? undefined : { element, role, name: nameOf(element), children: [] };
  const gap = display === 'inline' && !is(element, 'br') ? '' : ' ';
  if (item) into.push(item);
  else addText(into, gap);
  const folded = is(element, 'details') && !element.open;
  for (const child of is(element, 'textarea') || role === 'iframe' ? [] : drawnChildren(element)) {
    if (child.nodeType === 1) collect(child as Element, item?.children ?? into, style.cursor === 'pointer');
    else if (child.nodeType === 3 && visible && !folded)
      addText(item?.children ?? into, child.nodeValue ?? '');
  }
  if (!item) addText(into, gap);
}

function valueOf(element: Element): string {
  if (is(element, 'select')) return [...element.selectedOptions].map((option) => option.label).join(', ');
  if (is(element, 'textarea')) return element.value;
  if (!is(element, 'input') || /^(checkbox|radio|button|submit|reset|image)$/.test(element.type)) return '';
  return element.type === 'password' ? '•'.repeat(element.value.length) : element.value;
}

function heading({ element, role }: Item, name: string): string {
  let line = `- ${role}${name ? ` ${quote(clip(name, MAX_TEXT))}` : ''} [ref=${refOf(element)}]`;
  for (const [state, read] of Object.entries(STATES)) {
    const value = state === 'disabled' && !INTERACTIVE.test(role) ? undefined : read(element);
    if (value) line += value === true ? ` [${state}]` : ` [${state}=${value}]`;
  }
  return line;
}

function write(children: Item['children'], level: number, options: SnapshotOptions, lines: string[]): void {
  if (level >= (options.depth ?? Infinity)) return;
  const indent = '  '.repeat(level);
  for (const item of children) {
    if (typeof item === 'string') {
      if (!options.interactive && item.trim())
        lines.push(`${indent}- text: ${clip(normalize(item), MAX_TEXT)}`);
      continue;
    }
    const parts = item.children.filter((child) => typeof child !== 'string' || child.trim());
    const text = parts.length === 1 && typeof parts[0] === 'string' ? normalize(parts[0]) : undefined;
    const usable = INTERACTIVE.test(item.role);
    if (options.interactive ? !usable : options.compact && !usable && !item.name && !text) {
      write(parts, level, options, lines);
      continue;
    }
    const name = item.name || (item.role === 'clickable' ? normalize(item.element.textContent ?? '') : '');
    const value = valueOf(item.element) || (text === name ? '' : text);
    lines.push(indent + heading(item, name) + (value ? `: ${clip(value, MAX_TEXT)}` : ''));
    // Text that made the name would only repeat it.
    const repeats = NAMED_BY_CONTENT.test(item.role) && name !== '';
    const rest = text !== undefined ? [] : repeats ? parts.filter((part) => typeof part !== 'string') : parts;
    write(rest, options.interactive ? level : level + 1, options, lines);
  }
}

/** The accessibility tree from `root` down, as indented lines. */
export function snapshot(root: Element, options: SnapshotOptions): Snapshot {
  reserveRefs(options.firstRef ?? 1);
  const items: Item['children'] = [];
  const lines: string[] = [];
  withLabelIndex(() => collect(root, items, false));
  write(items, 0, options, lines);
  return { text: lines.join('\n'), nextRef: reserveRefs(1) };
}
