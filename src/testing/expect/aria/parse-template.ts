import { parse } from 'yaml';
import { PenningError } from '../../../protocol/errors';
import type { AriaTemplate, RoleTemplate, TextTemplate } from '../../../protocol/shapes/aria';
import { parseKey } from './parse-key';

const MODES = ['contain', 'equal', 'deep-equal'] as const;

function parseText(key: string, value: unknown): TextTemplate {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean')
    throw new SyntaxError(
      `"${key}:" must be followed by a text${key.match(/^(\/|text$)/) ? '' : ' or a list'}`,
    );
  const text = String(value);
  try {
    return { text, pattern: /^\/.+\/$/s.test(text) ? new RegExp(text.slice(1, -1)) : undefined };
  } catch {
    // A text between slashes that is no pattern, such as a path, can still be equal.
    return { text };
  }
}

function addEntry(parent: AriaTemplate | RoleTemplate, key: string, value: unknown): void {
  if (key === 'text') parent.children.push(parseText(key, value));
  else if (key === '/children') {
    parent.mode = MODES.find((mode) => mode === value);
    if (!parent.mode) throw new SyntaxError(`/children must be one of ${MODES.join(', ')}`);
  } else if ('role' in parent && (key === '/url' || key === '/placeholder')) {
    parent.properties.push([key === '/url' ? 'url' : 'placeholder', parseText(key, value)]);
  } else if (key.startsWith('/')) {
    throw new SyntaxError(`${key} is not /children, nor a /url or a /placeholder below a role`);
  } else {
    const node = parseKey(key);
    if (Array.isArray(value)) addItems(node, value);
    else node.children.push(parseText(key, value));
    parent.children.push(node);
  }
}

function addItems(parent: AriaTemplate, items: unknown[]): void {
  for (const item of items) {
    if (item instanceof Map) for (const [key, value] of item) addEntry(parent, String(key), value);
    else parent.children.push(parseKey(String(item ?? '-')));
  }
}

/** Reads the YAML of `toMatchAriaSnapshot`, or throws `invalid_argument`. */
export function parseTemplate(yaml: string): AriaTemplate {
  const template: AriaTemplate = { children: [] };
  try {
    const items: unknown = parse(yaml, { mapAsMap: true, logLevel: 'error' });
    if (Array.isArray(items)) addItems(template, items);
    if (template.children.length > 0) return template;
    throw new SyntaxError('it must be a list with at least one role or text, such as - heading "Shop"');
  } catch (error) {
    throw new PenningError('invalid_argument', `the aria template is wrong: ${(error as Error).message}`);
  }
}
