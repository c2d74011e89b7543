import type { AriaState, AriaStateValue, RoleTemplate } from '../../../protocol/shapes/aria';

const KEY = /^([a-zA-Z]+)\s*(?:("(?:\\.|[^"\\])*")|\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])*)\/)?(.*)$/s;
const STATE = /\[([^\]=]*)(?:=([^\]]*))?\]/g;

/** The values that each state takes. */
const STATE_VALUES: Record<AriaState, string> = {
  active: 'true|false',
  checked: 'true|false|mixed',
  disabled: 'true|false',
  expanded: 'true|false',
  invalid: 'true|false|grammar|spelling',
  level: '\\d+',
  pressed: 'true|false|mixed',
  required: 'true|false',
  selected: 'true|false',
};

function parseState(name: string, value: string): [AriaState, AriaStateValue] {
  if (!Object.hasOwn(STATE_VALUES, name))
    throw new SyntaxError(
      `there is no state [${name}]. The states are ${Object.keys(STATE_VALUES).join(', ')}`,
    );
  const state = name as AriaState;
  if (!new RegExp(`^(${STATE_VALUES[state]})$`).test(value)) {
    const wanted = state === 'level' ? 'a number' : `one of ${STATE_VALUES[state].replaceAll('|', ', ')}`;
    throw new SyntaxError(`[${state}] must be ${wanted}, not ${value}`);
  }
  if (state === 'level') return [state, Number(value)];
  return [state, value === 'true' || (value !== 'false' && value)];
}

/** Takes JSON's escapes, as a snapshot writes them. After any other backslash, the character stands for itself. */
function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(?:(u[\da-fA-F]{4}|[bfnrt])|(.))/gs, (escape, json?: string, other?: string) =>
      json ? (JSON.parse(`"${escape}"`) as string) : (other ?? ''),
    );
}

/** Reads a line such as `heading "Shop" [level=1]`, or throws a SyntaxError. */
export function parseKey(key: string): RoleTemplate {
  const [, role, quoted, pattern, rest = ''] = KEY.exec(key.trim()) ?? [];
  if (!role || rest.replace(STATE, '').trim())
    throw new SyntaxError(`write role "name" [state] or role /pattern/ [state], not: ${key}`);
  const name = pattern === undefined ? quoted && unquote(quoted) : new RegExp(pattern);
  const states = [...rest.matchAll(STATE)].map(([, state = '', value = 'true']) =>
    parseState(state.trim(), value.trim()),
  );
  return { role, name, states, properties: [], children: [] };
}
