import type { TextPattern } from '../../protocol/selectors';
import type { Comparison } from '../../protocol/shapes/conditions';
import { normalize } from '../dom/text';

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** Whether a text is as expected. One that is absent, as an attribute may be, matches nothing. */
export function matches(text: string | null, expected: TextPattern, how: Comparison): boolean {
  if (text === null) return false;
  if (typeof expected !== 'string') {
    const { ignoreCase = expected.ignoreCase } = how;
    return new RegExp(expected, expected.flags.replace('i', '') + (ignoreCase ? 'i' : '')).test(text);
  }
  const prepare = (raw: string): string => {
    const spaced = how.normalize ? normalize(raw) : raw;
    return how.ignoreCase ? spaced.toLowerCase() : spaced;
  };
  const [seen, wanted] = [prepare(text), prepare(expected)];
  if (how.extent === 'words') return wordsOf(wanted).every((word) => wordsOf(seen).includes(word));
  return how.extent === 'part' ? seen.includes(wanted) : seen === wanted;
}

/** Whether texts are as expected, one for one. With the extent `part`, other texts may lie between them. */
export function matchesList(texts: (string | null)[], expected: TextPattern[], how: Comparison): boolean {
  if (how.extent !== 'part' && texts.length !== expected.length) return false;
  let found = 0;
  for (const text of texts) {
    const next = expected[found];
    if (next !== undefined && matches(text, next, how)) found++;
  }
  return found === expected.length;
}
