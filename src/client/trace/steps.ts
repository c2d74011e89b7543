import { readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { JournalStep } from '../calls/journal';
import { MASK } from '../calls/secrets';
import type { Excerpt, TraceStep } from './format';

/** The lines shown on each side of a step's own. */
const CONTEXT = 3;
const MAX_LINE = 300;
/** The text given to a method that types. A page's own methods take a selector first. */
const TYPED =
  /(\.(?:fill|type|pressSequentially|press|insertText|paste)\(\s*(?:(["'`])(?:(?!\2).)*\2,\s*)?)(["'`])(?:\\.|(?!\3).)*\3/g;
/** The end of an assertion's message, which an excerpt would repeat. */
const SOURCE_LINE = /\n\n> \d+ \| .*$/;

function placeOf(location: string): { path: string; line: number; position: string } {
  const [, file = location, position = '', line] = /^(.*?)(:(\d+):\d+)$/.exec(location) ?? [];
  return { path: file.startsWith('file:///') ? fileURLToPath(file) : file, line: Number(line), position };
}

function shortPath(path: string): string {
  const short = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return short.startsWith('..') ? path : short;
}

/** A file's lines, without the text typed at `secretLines` or at a line that speaks of a password. */
function readLines(path: string, secretLines: number[], mask: (text: string) => string): string[] {
  try {
    const lines = readFileSync(path, 'utf8')
      .replace(/^\uFEFF/, '')
      .split(/\r\n|[\r\n]/);
    return lines.map((text, index) => {
      const secret = secretLines.includes(index + 1) || /passw/i.test(text);
      return mask(secret ? text.replace(TYPED, `$1$3${MASK}$3`) : text).slice(0, MAX_LINE);
    });
  } catch {
    // Code from `eval` or a REPL has no file.
    return [];
  }
}

/** The journal's steps as a trace holds them: masked, and each with the lines of the test around it. */
export function traceSteps(steps: JournalStep[], mask: (text: string) => string): TraceStep[] {
  const secretPlaces = steps
    .filter(({ text }) => text.includes(MASK))
    .map(({ location }) => placeOf(location));
  const files = new Map<string, string[]>();
  const excerptAt = (path: string, line: number): Excerpt | undefined => {
    const secretLines = (): number[] =>
      secretPlaces.filter((each) => each.path === path).map((each) => each.line);
    const lines = files.get(path) ?? readLines(path, secretLines(), mask);
    files.set(path, lines);
    const firstLine = Math.max(1, line - CONTEXT);
    return line <= lines.length
      ? { firstLine, line, lines: lines.slice(firstLine - 1, line + CONTEXT) }
      : undefined;
  };
  return steps.map(({ text, location, error, ...rest }) => {
    const { path, line, position } = placeOf(location);
    const excerpt = excerptAt(path, line);
    const shown = (message: string): string => mask(excerpt ? message.replace(SOURCE_LINE, '') : message);
    return {
      ...rest,
      text: mask(text),
      location: shortPath(path) + position,
      error: error && { ...error, message: shown(error.message) },
      excerpt,
    };
  });
}
