/** Reads a selector string. What is not known here goes to the page as CSS, which reads `role=` and refuses the rest. */
import { PenningError } from '../../../protocol/errors';
import type { Query, Selector } from '../../../protocol/selectors';

const QUOTED = /^(["']).*\1$/s;
const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|>>|./gs;
/** In an unquoted text, a quotation mark is a character like any other. */
const PLAIN_TEXT = /^\s*\*?text\s*=\s*(?!["'\s])(?:\\.|(?!>>).)*/s;
const CAPTURE = /^\*(?!(nth|visible)\b)[\w-]+\s*=/;

function textQuery(text: string): Query {
  // A quoted text is a whole text node, which is not what getByText's `exact` means.
  if (QUOTED.test(text)) return { by: 'css', source: `:scope:text-is(${text}), :text-is(${text})` };
  const [, body, flags] = /^\/(.+)\/([gimsuy]*)$/s.exec(text) ?? [];
  try {
    return { by: 'text', text: body === undefined ? text : new RegExp(body, flags) };
  } catch (cause) {
    throw new PenningError('invalid_argument', `${text} is not a valid regular expression`, { cause });
  }
}

function queryOf(source: string): Query {
  if (/^@e\d+$/.test(source)) return { by: 'ref', source: source.slice(1) };
  if (/^(\(*\/\/|\.\.)/.test(source)) return { by: 'xpath', source };
  if (/^["']/.test(source)) return textQuery(source);
  const [, engine = '', body = ''] = /^([\w-]+)\s*=\s*(.*)$/s.exec(source) ?? [];
  if (engine === 'css' || engine === 'xpath') return { by: engine, source: body };
  if (engine === 'text') return textQuery(body);
  if (engine === 'nth' && /^-?\d+$/.test(body)) return { by: 'nth', index: Number(body) };
  if (engine === 'visible' && /^(true|false)$/.test(body)) return { by: 'filter', visible: body === 'true' };
  if (!/^(id|data-testid|data-test-id|data-test)$/.test(engine)) return { by: 'css', source };
  return { by: 'attribute', name: engine, text: QUOTED.test(body) ? body.slice(1, -1) : body, exact: true };
}

function partsOf(source: string): string[] {
  const start = PLAIN_TEXT.exec(source)?.[0].length ?? 0;
  const joint = [...source.slice(start).matchAll(TOKEN)].find(([token]) => token === '>>');
  if (!joint) return [source.trim()];
  const end = start + joint.index;
  return [source.slice(0, end).trim(), ...partsOf(source.slice(end + 2))];
}

/** Parts joined by `>>`. One that starts with `*` is the result, and those after it must match inside it. */
export function parseSelector(source: string): Selector {
  const parts = partsOf(source);
  const captured = parts.findIndex((part) => CAPTURE.test(part));
  const queries = parts.map((part, index) => queryOf(index === captured ? part.slice(1) : part));
  if (captured < 0) return queries;
  return [...queries.slice(0, captured + 1), { by: 'filter', has: queries.slice(captured + 1) }];
}
