/** Writes a tree as Playwright's YAML. It quotes just what Playwright does, so that the two texts are equal. */
import type { AriaSnapshotOptions } from '../../protocol/shapes/aria';
import { is } from '../dom/tree';
import { ARIA_STATES } from './states';
import type { AriaChild, AriaNode } from './tree';

interface Rendering extends AriaSnapshotOptions {
  /** Shows a password as dots. */
  masked?: boolean;
}

/** A longer name is left out: YAML allows a key 1024 characters. */
const MAX_NAME = 900;
const SYNTAX = /^$|^[\s\-&*[\],?!>|@"'#%]|\s$|:(\s|$)|\s#|[{}`\p{Cc}]/u;
const OTHER_TYPE = /^(y|n|yes|no|true|false|on|off|null|~|[+-]?\.inf|\.nan)$/i;

const needsQuotes = (text: string): boolean =>
  SYNTAX.test(text) || OTHER_TYPE.test(text) || !Number.isNaN(Number(text));

function yamlValue(text: string): string {
  if (!needsQuotes(text)) return text;
  const escape = (character: string): string => {
    const json = JSON.stringify(character).slice(1, -1);
    return json.length === 2 ? json : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  };
  return `"${text.replace(/["\\\p{Cc}]/gu, escape)}"`;
}

function yamlKey({ element, role, name }: AriaNode, { boxes }: Rendering): string {
  let key = name && name.length <= MAX_NAME ? `${role} ${JSON.stringify(name)}` : role;
  for (const [state, read] of Object.entries(ARIA_STATES)) {
    // A template may ask for the focus, but a snapshot does not change with it.
    const value = state !== 'active' && read(element, role);
    if (value) key += value === true ? ` [${state}]` : ` [${state}=${value}]`;
  }
  if (boxes) {
    const { x, y, width, height } = element.getBoundingClientRect();
    key += ` [box=${[x, y, width, height].map(Math.round).join(',')}]`;
  }
  return needsQuotes(key) ? `'${key.replaceAll("'", "''")}'` : key;
}

function linesOf(node: AriaChild, level: number, options: Rendering): string[] {
  const indent = '  '.repeat(level);
  if (typeof node === 'string') return [`${indent}- text: ${yamlValue(node)}`];
  const { element, name } = node;
  const secret = options.masked && is(element, 'input') && element.type === 'password' && element.value;
  const children = secret ? ['•'.repeat(secret.length)] : node.children;
  const head = `${indent}- ${yamlKey(node, options)}`;
  const properties = Object.entries(node.properties).flatMap(([key, value]) =>
    value === undefined || (key === 'placeholder' && value === name)
      ? []
      : `${indent}  - /${key}: ${yamlValue(value)}`,
  );
  const [first] = children;
  if (properties.length === 0 && children.length === 1 && typeof first === 'string')
    return [`${head}: ${yamlValue(first)}`];
  const shown = level < (options.depth || Infinity) ? children : [];
  const inner = [...properties, ...shown.flatMap((child) => linesOf(child, level + 1, options))];
  return inner.length > 0 ? [`${head}:`, ...inner] : [head];
}

/** The text of an aria snapshot. */
export function renderAria(tree: AriaChild[], options: Rendering): string {
  return tree.flatMap((node) => linesOf(node, 0, options)).join('\n');
}
