import { diffArrays } from 'diff';

/** The time of a comparison grows with the square of the lines that differ. */
const MAX_CHANGED_LINES = 2000;

const indentOf = (line: string): number => line.search(/\S/);

/**
 * The lines that have gone (`-`) and come (`+`), each group below the unchanged line that holds it.
 * Undefined when the page is so new that the snapshot itself says it better.
 */
export function snapshotDiff(before: string, after: string): string | undefined {
  // The dash that starts each line would read as a removal.
  const linesOf = (snapshot: string): string[] =>
    snapshot ? snapshot.replace(/^( *)- /gm, '$1').split('\n') : [];
  const parts = diffArrays(linesOf(before), linesOf(after), { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return undefined;
  const lines: string[] = [];
  /** The lines that hold the present one, outermost first. */
  let parents: { line: string; shown: boolean }[] = [];
  for (const { value, added, removed } of parts)
    for (const line of value) {
      parents = parents.filter((parent) => indentOf(parent.line) < indentOf(line));
      const parent = parents.at(-1);
      const shown = added || removed;
      if (shown && parent && !parent.shown) lines.push(`  ${parent.line}`);
      if (shown && parent) parent.shown = true;
      if (shown) lines.push(`${added ? '+' : '-'} ${line}`);
      parents.push({ line, shown });
    }
  const diff = lines.join('\n');
  // Lines with no ref stay the same from one document to the next, so only the others tell that this is the old one.
  const keepsElements = parts.some(
    ({ added, removed, value }) => !added && !removed && value.some((line) => line.includes('[ref=')),
  );
  return keepsElements || diff.length <= after.length ? diff : undefined;
}
