import type { Header } from '../../../protocol/shapes/network';
import * as check from '../../calls/checks';

/** The values of a header, whatever the case of its name. */
export function valuesOf(headers: Header[], name: string): string[] {
  const wanted = check.text('the name of a header', name).toLowerCase();
  return headers.filter((header) => header.name.toLowerCase() === wanted).map(({ value }) => value);
}

/** The values of a header as one text, or null. Cookies hold commas, so line breaks join those. */
export function joinedValue(headers: Header[], name: string): string | null {
  const values = valuesOf(headers, name);
  return values.length > 0 ? values.join(name.toLowerCase() === 'set-cookie' ? '\n' : ', ') : null;
}

/** Headers by their names in lower case. */
export function headerRecord(headers: Header[]): Record<string, string> {
  return Object.fromEntries(
    headers.map(({ name }) => [name.toLowerCase(), joinedValue(headers, name) ?? '']),
  );
}
