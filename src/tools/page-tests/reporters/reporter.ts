import type { FileResult } from '../results';
import type { Format } from './format';
import { junit } from './junit';
import { spec } from './spec';
import { tap } from './tap';

/** Where and how results are printed. */
export interface Reporting {
  reporter: 'spec' | 'tap' | 'junit';
  colour: boolean;
  write(text: string): void;
}

/** Prints one run. */
export interface Reporter {
  /** After each file. A late failure can change any test of a file, so none is printed sooner. */
  file(result: FileResult): void;
  end(results: FileResult[]): void;
}

/** The reporter of one run. */
export function reporterOf({ reporter, colour, write }: Reporting): Reporter {
  const format: Format = { spec, tap, junit }[reporter](colour);
  const print = (lines: string[]): void => write(lines.map((line) => `${line}\n`).join(''));
  return { file: (result) => print(format.file(result)), end: (results) => print(format.end(results)) };
}
