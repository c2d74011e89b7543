import { escapeRegExp } from '../../../protocol/text/escape-regexp';
import { usage } from '../../cli/output/failure';

/** The most characters of a tool's own text, and of the changes that follow it. */
export const LIMITS = { text: 12_000, changes: 6000 };
/** How much of a long line a search shows on each side of a match. */
const CONTEXT = 200;

/** One text of an answer. */
export interface Part {
  text: string;
  limit: number;
  /** How to ask for less, besides `more`. */
  advice?: string;
  /** Whether its end matters most, as a log's does. */
  fromEnd?: boolean;
}

/** The place near `index` where `text` may be cut: at a line's start if there is one, and never inside a character. */
function boundary(text: string, index: number, direction: 1 | -1): number {
  const lineStart = (direction > 0 ? text.indexOf('\n', index - 1) : text.lastIndexOf('\n', index - 1)) + 1;
  if (lineStart > 0 && Math.abs(lineStart - index) < 2000) return lineStart;
  return /[\udc00-\udfff]/.test(text.charAt(index)) ? index + direction : index;
}

function matchingLines(text: string, match: string): string {
  const pattern = new RegExp(escapeRegExp(match), 'gi');
  const found: string[] = [];
  for (let hit; (hit = pattern.exec(text));) {
    const before = text.slice(Math.max(hit.index - CONTEXT, 0), hit.index).replace(/^[^]*\n/, '');
    const after = text.slice(pattern.lastIndex, pattern.lastIndex + CONTEXT).replace(/\n[^]*/, '');
    found.push(before + hit[0] + after);
    pattern.lastIndex += after.length;
  }
  return found.join('\n');
}

/** Cuts long answers, and keeps the last one whole for the tool `more`. */
export class LongAnswers {
  #kept = '';

  /** The texts of one answer, each within its limit and followed by how to get the rest. */
  cut(parts: Part[]): string[] {
    if (parts.some(({ text, limit }) => text.length > limit)) this.#kept = '';
    return parts.map(({ text, limit, advice, fromEnd }) => {
      if (text.length <= limit) return text;
      const start = this.#kept && (this.#kept += '\n').length;
      this.#kept += text;
      const at = fromEnd ? boundary(text, text.length - limit, 1) : boundary(text, limit, -1);
      const rest = `more { from: ${Number(start) + (fromEnd ? 0 : at)} } reads ${fromEnd ? 'from the start' : 'on'}`;
      const note = `[Cut to the ${fromEnd ? 'last' : 'first'} ${limit} of ${text.length} characters. ${advice ? `${advice}. ` : ''}${rest}, and more { match } searches it all.]`;
      return fromEnd ? `${note}\n${text.slice(at)}` : `${text.slice(0, at).trimEnd()}\n${note}`;
    });
  }

  /** A further piece of the last answer that was cut, or of its lines that have `match`. */
  more({ from = 0, match }: { from?: number; match?: string }): string {
    if (this.#kept === '') throw usage('no answer has been cut, so there is no more to read');
    const text = match ? matchingLines(this.#kept, match) : this.#kept;
    if (text === '') return `No line has ${JSON.stringify(match)}.`;
    if (from >= text.length) throw usage(`from must be less than ${text.length}, the length of the text`);
    if (text.length - from <= LIMITS.text) return text.slice(from);
    const end = boundary(text, from + LIMITS.text, -1);
    const next = `more { from: ${end}${match ? `, match: ${JSON.stringify(match)}` : ''} }`;
    return `${text.slice(from, end).trimEnd()}\n[Cut at ${end} of ${text.length} characters. ${next} reads on.]`;
  }
}
