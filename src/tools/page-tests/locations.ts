/** Finds the user's own lines: in stacks, and by a test's source. */
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Location, Problem } from './results';
import { readText } from './text-file';

/** One line of a stack. `file` is an absolute path, or an http address. */
export interface StackFrame extends Location {
  column: number;
  name: string;
}

/** Leads a frame from a bundle back to its source, or drops it. */
export type FrameMap = (frame: StackFrame) => StackFrame | undefined;

const FRAME =
  /^ +at (?!eval \(eval at )(?:async )?(?:(.*?) \()?((?:file:|https?:|\/|[A-Za-z]:\\).*):(\d+):(\d+)\)?$/gm;

/** A path as results hold it. */
export function shortPath(file: string): string {
  return /^(https?|file):/.test(file) ? file : path.relative('', file).split(path.sep).join('/');
}

const isOurs = (file: string): boolean =>
  path.dirname(file) === __dirname || file === path.join(__dirname, '..', 'harness.js');

/** A page may name a script by an address that is no path, such as one with a bare %. */
function fileAt(address: string): string {
  try {
    return fileURLToPath(address);
  } catch {
    return address;
  }
}

/** The frames of a stack that are neither Node's, nor Penning's, nor a package's. */
function ownFrames(stack: string, map: FrameMap): StackFrame[] {
  return [...stack.matchAll(FRAME)].flatMap(([, name = '', place = '', line, column]) => {
    const file = fileAt(place);
    const frame = map({ name, file, line: Number(line), column: Number(column) });
    const foreign = !frame || /[\\/]node_modules[\\/]/.test(frame.file) || isOurs(frame.file);
    return foreign ? [] : { ...frame, file: shortPath(frame.file) };
  });
}

/** A file in another encoding shows as a syntax error, or as replacement characters. */
function encodingAdvice(message: string, location: Location | undefined): string {
  if (!location || !/^SyntaxError|\ufffd|\\ufffd/.test(message)) return '';
  try {
    return readText(location.file).sound ? '' : `. ${location.file} is not in UTF-8: save it as that`;
  } catch {
    return ''; // It is not a local file.
  }
}

/** The problem with only the user's frames, and the first of them as its location. */
export function located(problem: Problem, map: FrameMap = (frame) => frame): Problem {
  const frames = ownFrames(problem.stack ?? '', map);
  const lines = frames.map(({ name, file, line, column }) =>
    name ? `at ${name} (${file}:${line}:${column})` : `at ${file}:${line}:${column}`,
  );
  const [first] = frames;
  const location = problem.location ?? (first && { file: first.file, line: first.line });
  return {
    ...problem,
    message: problem.message + encodingAdvice(problem.message, location),
    stack: lines.join('\n') || undefined,
    location,
  };
}

function textAt(address: string): string {
  try {
    return readText(fileURLToPath(address)).text.replace(/\r\n?/g, '\n');
  } catch {
    return ''; // It is not a local file, or is missing.
  }
}

/** Where a function's source stands in a page's scripts. Of two alike, the one just after `name` is taken. */
export function findSource(source: string, name: string, scripts: string[]): Location | undefined {
  const wanted = source.replace(/\r\n?/g, '\n');
  let best: (Location & { gap: number }) | undefined;
  for (const address of scripts) {
    const text = textAt(address);
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      const named = text.lastIndexOf(name, at);
      const gap = named < 0 ? Infinity : at - named;
      if (best && best.gap <= gap) continue;
      best = { file: shortPath(fileURLToPath(address)), line: text.slice(0, at).split('\n').length, gap };
    }
  }
  return best && { file: best.file, line: best.line };
}
