import type { Query, TextPattern } from '../../protocol/selectors';
import { normalize } from '../dom/text';

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const PATTERN = String.raw`/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+)/([a-z]*)`;
const ATTRIBUTE = new RegExp(
  String.raw`^\s*\[\s*([\w-]+)\s*(?:([*^$|~]?=)\s*(?:(${QUOTED})\s*([isIS])?|${PATTERN}|([^\s\]"'/]+))\s*)?\]`,
  's',
);
const BOOLEAN = ['true', 'false'];
/** The attributes that are states, and the values that each takes. */
const STATES = new Map([
  ['checked', [...BOOLEAN, 'mixed']],
  ['pressed', [...BOOLEAN, 'mixed']],
  ['selected', BOOLEAN],
  ['expanded', BOOLEAN],
  ['disabled', BOOLEAN],
  ['include-hidden', BOOLEAN],
]);
/** For each of CSS's attribute operators, the patterns for what stands before and after the text. */
const AROUND: Record<string, [string, string]> = {
  '=': ['^', '$'],
  '*=': ['', ''],
  '^=': ['^', ''],
  '$=': ['', '$'],
  '|=': ['^', '(-|$)'],
  '~=': ['(^| )', '( |$)'],
};

function textPattern(operator: string, text: string, anyCase: boolean): RegExp {
  const literal = normalize(text).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return new RegExp((AROUND[operator] ?? []).join(literal), anyCase ? 'i' : '');
}

function valueOf(attribute: RegExpExecArray): TextPattern | number | boolean {
  const [, name = '', operator, quoted, flag, pattern, flags, bare] = attribute;
  const text = quoted?.slice(1, -1).replace(/\\(.)/gs, '$1') ?? bare;
  if (name === 'name' || name === 'description') {
    if (operator && text !== undefined) return textPattern(operator, text, flag?.toLowerCase() === 'i');
    if (operator === '=' && pattern) return new RegExp(pattern, flags);
    throw new Error(`${name} takes a text or a pattern, as in [${name}="Save"] or [${name}=/save/i]`);
  }
  if (name === 'level') {
    if (operator === '=' && /^\d+$/.test(text ?? '')) return Number(text);
    throw new Error('level takes a number, as in [level=2]');
  }
  const values = STATES.get(name);
  const known = ['name', 'description', 'level', ...STATES.keys()].join(', ');
  if (!values) throw new Error(`there is no attribute ${name}. The attributes are ${known}`);
  if (!operator) return true;
  if (operator === '=' && text && values.includes(text)) return text === 'mixed' ? text : text === 'true';
  throw new Error(`${name} takes one of ${values.join(', ')}`);
}

/** The query for what follows `role=`, such as `button[name="Save" i][disabled]`. Throws why it is not valid. */
export function roleQuery(body: string): Query {
  const [start, role] = /^\s*([\w-]+)/.exec(body) ?? [];
  if (!start || !role) throw new Error('it names no role');
  const options: Record<string, unknown> = {};
  for (let rest = body.slice(start.length); rest.trim();) {
    const attribute = ATTRIBUTE.exec(rest);
    if (!attribute) throw new Error(`${rest.trim()} is not an attribute such as [name="Save"]`);
    const [whole, name = ''] = attribute;
    options[name === 'include-hidden' ? 'includeHidden' : name] = valueOf(attribute);
    rest = rest.slice(whole.length);
  }
  return { ...options, by: 'role', role };
}
