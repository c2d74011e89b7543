import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { escapeRegExp } from '../../../protocol/text/escape-regexp';

/** The text with `.` for the folder of the run, since a report may be published. */
export function withShortPaths(text: string): string {
  const folder = process.cwd();
  if (folder === path.dirname(folder)) return text;
  // A folder such as /app cannot be told from a route of the same name.
  const paths = folder.split(path.sep).length > 2 ? [folder, folder.replaceAll(path.sep, '/')] : [];
  const forms = [pathToFileURL(folder).href, ...paths].map(escapeRegExp).join('|');
  return text.replace(new RegExp(`(?<![\\w./])(?:${forms})(?=[/\\\\'"\\r\\n]|$)`, 'g'), '.');
}
