/** Playwright's own pseudo-classes. */
import { isVisible } from '../dom/state';
import { hasOwnText, isSmallestWith, textTest, type Texts } from '../dom/text';

/** A condition in a selector that the browser cannot check. */
export type Extra = (element: Element, texts: Texts) => boolean;

/** What stood in the brackets of a text pseudo-class. */
export interface Quoted {
  text: string;
  flags?: string;
}

const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const TEXT_PSEUDO = new RegExp(
  String.raw`${STRING}|\\.|:(has-text|text|text-is|text-matches)\(\s*(${STRING})\s*(?:,\s*["'](\w*)["']\s*)?\)`,
  'gs',
);
const TOKEN = new RegExp(String.raw`${STRING}|\\.|:([\w-]+)\(|.`, 'gs');

const unquote = (quoted: string): string =>
  quoted
    .slice(1, -1)
    .replace(
      /\\(?:([\da-f]{1,6}) ?|(.))/gis,
      (_all, hex?: string, plain?: string) => plain ?? String.fromCodePoint(parseInt(hex ?? '', 16)),
    );

/** Takes the quoted texts out of a selector, leaving their numbers: the parser would misread their brackets and escapes. */
export function liftTexts(source: string): [source: string, quoted: Quoted[]] {
  const quoted: Quoted[] = [];
  const rest = source.replace(TEXT_PSEUDO, (all, name?: string, text?: string, flags?: string) =>
    text === undefined ? all : `:${name}("${quoted.push({ text: unquote(text), flags }) - 1}")`,
  );
  return [rest, quoted];
}

/** Does the same for the selectors in the brackets of the pseudo-classes that are `named`, adding them to `quoted`. */
export function liftSelectors(source: string, named: (name: string) => boolean, quoted: Quoted[]): string {
  let [rest, inner, depth] = ['', '', 0];
  for (const [token, name] of source.matchAll(TOKEN)) {
    if (depth === 0) {
      rest += token;
      if (name && named(name.toLowerCase())) [inner, depth] = ['', 1];
      continue;
    }
    depth += token === ')' ? -1 : token === '(' || name ? 1 : 0;
    if (depth > 0) inner += token;
    else rest += `${quoted.push({ text: inner }) - 1})`;
  }
  return rest;
}

/** The test for `:visible`, `:has-text()`, `:text()`, `:text-is()` or `:text-matches()`, after `liftTexts`. */
export function textPseudo(name: string, data: string, quoted: Quoted[]): Extra | undefined {
  if (name === 'visible') return isVisible;
  if (!/^(has-text|text|text-is|text-matches)$/.test(name)) return undefined;
  const given = quoted[Number(/^"(\d+)"$/.exec(data)?.[1])];
  if (!given) throw new Error(`:${name}() takes a text in quotes`);
  const { text, flags } = given;
  const test = textTest(name === 'text-matches' ? new RegExp(text, flags) : text, name === 'text-is');
  if (name === 'has-text') return (element, texts) => test(texts.of(element));
  if (name === 'text-is') return (element) => hasOwnText(element, test);
  return (element, texts) => isSmallestWith(element, test, texts);
}
