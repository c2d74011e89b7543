import { PenningError } from '../../protocol/errors';
import type { AriaTemplate, RoleTemplate, TextTemplate } from '../../protocol/shapes/aria';
import { nearNames } from '../../protocol/text/near-names';
import { ARIA_ROLES } from '../dom/roles';
import { normalize, textTest } from '../dom/text';
import { ARIA_STATES } from './states';
import type { AriaChild } from './tree';

function matchesText(actual: string | undefined, { text, pattern }: TextTemplate): boolean {
  if (actual === undefined) return false;
  const wanted = normalize(text);
  return wanted === '' || wanted === normalize(actual) || (pattern?.test(actual) ?? false);
}

function matchesNode(node: AriaChild, template: RoleTemplate | TextTemplate, deep: boolean): boolean {
  if (!('role' in template)) return typeof node === 'string' && matchesText(node, template);
  return (
    typeof node !== 'string' &&
    node.role === template.role &&
    (!template.name || textTest(template.name, true)(node.name)) &&
    template.states.every(([state, value]) => ARIA_STATES[state](node.element, node.role) === value) &&
    template.properties.every(([key, text]) => matchesText(node.properties[key], text)) &&
    matchesChildren(node.children, template, deep)
  );
}

function matchesChildren(nodes: AriaChild[], template: AriaTemplate, deep: boolean): boolean {
  const { children, mode = deep ? 'deep-equal' : 'contain' } = template;
  if (mode !== 'contain' && nodes.length !== children.length) return false;
  let found = 0;
  for (const node of nodes) {
    const next = children[found];
    if (next && matchesNode(node, next, mode === 'deep-equal')) found++;
  }
  return found === children.length;
}

/** Whether the template describes some of the siblings at any one place in the tree. */
export function matchesAria(tree: AriaChild[], template: AriaTemplate): boolean {
  return (
    matchesChildren(tree, template, false) ||
    tree.some((node) => typeof node !== 'string' && matchesAria(node.children, template))
  );
}

/** Refuses a role that no element can have, with which `.not` could never fail. */
export function checkRoles({ children }: AriaTemplate): void {
  for (const child of children) {
    if (!('role' in child)) continue;
    if (child.role !== 'iframe' && !ARIA_ROLES.has(child.role)) {
      const [near] = nearNames(child.role, [...ARIA_ROLES]);
      const advice =
        near && child.role !== 'text' ? `Did you mean ${near}?` : 'Write a text as "- text: Hello"';
      throw new PenningError('invalid_argument', `there is no role ${child.role}. ${advice}`);
    }
    checkRoles(child);
  }
}
