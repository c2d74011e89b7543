import type { TextPattern } from '../selectors';

const MAX_LENGTH = 2000;
const MAX_ITEMS = 50;

/** What an assertion expected or received, with its white space in sight. It is cut far later than a preview. */
export function printTexts(value: TextPattern | readonly TextPattern[]): string {
  if (typeof value === 'string') {
    const rest = value.length - MAX_LENGTH;
    return JSON.stringify(value.slice(0, MAX_LENGTH)) + (rest > 0 ? ` and ${rest} more characters` : '');
  }
  if ('source' in value) return String(value);
  const items = value.slice(0, MAX_ITEMS).map(printTexts);
  if (value.length > MAX_ITEMS) items.push(`and ${value.length - MAX_ITEMS} more`);
  return `[${items.join(', ')}]`;
}
