import { readFileSync } from 'node:fs';

/** The texts in the file where the app's main process lists its uncaught errors, one JSON line each. */
export function readUncaught(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').split('\n').flatMap(textOf);
  } catch {
    return [];
  }
}

/** A kill can cut the last line short. */
function textOf(line: string): string[] {
  try {
    const { version, text } = JSON.parse(line) as Record<string, unknown>;
    return version === 1 && typeof text === 'string' ? [text] : [];
  } catch {
    return [];
  }
}
