/** The content of `results.json`, from which the other two files of a report are made. */
import { statSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../../host/is-file';
import { shortPath } from '../../page-tests/locations';
import { totalsOf, type FileResult, type TestResult, type Totals } from '../../page-tests/results';
import { readText } from '../../page-tests/text-file';
import type { SpecRun } from '../run-context';
import type { Finding } from './tool';
import { withShortPaths } from './short-paths';

const MAX_FEATURE_BYTES = 1024 * 1024;

/** Something that scenarios show to work. Their `features` hold its name. */
export interface Feature {
  /** The sentence, the address, or the file's path. */
  name: string;
  kind: 'text' | 'url' | 'markdown';
  /** A Markdown file's content. */
  markdown?: string;
  /** What is wrong with a Markdown file, in words that follow its name. */
  problem?: string;
}

/** A whole run. */
export interface Summary {
  format: 'penning-results';
  version: 1;
  /** When it ended, in ISO 8601. */
  time: string;
  totals: Totals;
  /** `sources` are the project's files that a spec imports, and the spec itself. */
  files: (FileResult & { sources: string[] })[];
  features: Feature[];
  /** Present with `--check`. */
  findings?: Finding[];
}

/** A scenario's run in one runtime. */
export interface Entry {
  file: Summary['files'][number];
  test: TestResult;
}

function contentOf(file: string): Pick<Feature, 'markdown' | 'problem'> {
  try {
    if (statSync(file).size > MAX_FEATURE_BYTES) return { problem: 'is larger than 1 MiB, and is left out' };
    const { text, sound, encoding } = readText(file);
    const markdown = text.replace(/\r\n?/g, '\n');
    if (sound) return { markdown };
    return markdown.includes('\0')
      ? { problem: 'is in an unknown encoding, and is left out. Save it as UTF-8' }
      : { markdown, problem: `is not UTF-8, and was read as ${encoding}. Save it as UTF-8` };
  } catch (error) {
    return { problem: `could not be read (${(error as NodeJS.ErrnoException).code})` };
  }
}

/** A Markdown file is looked for from the folder of the run, then from the spec's. */
function featureOf(given: string, spec: string): Feature {
  if (/^https?:\/\/\S+$/i.test(given) && URL.canParse(given)) return { name: given, kind: 'url' };
  if (!/\.(md|markdown)$/i.test(given)) return { name: given, kind: 'text' };
  const file = [given, path.resolve(path.dirname(spec), given)].find(isFile);
  if (file !== undefined) return { name: shortPath(file), kind: 'markdown', ...contentOf(file) };
  // As in "A note is exported as notes.md".
  if (/^[^/\\]+(\s[^\s/\\]+){2}$/.test(given)) return { name: given, kind: 'text' };
  const name = path.isAbsolute(given) ? shortPath(given) : given;
  return { name, kind: 'markdown', problem: `was not found, from the folder of the run or beside ${spec}` };
}

/** The fields of a result in which the user's code may have put a path. */
const FREE_TEXT = new Set(['message', 'during', 'expected', 'actual', 'text', 'output']);

function publishable(result: FileResult): FileResult {
  return JSON.parse(JSON.stringify(result), (key, value: unknown) =>
    FREE_TEXT.has(key) && typeof value === 'string' ? withShortPaths(value) : value,
  ) as FileResult;
}

/** Gathers runs, and reads their features. No address is fetched. */
export function summarise(runs: SpecRun[]): Summary {
  const features = new Map<string, Feature>();
  const files = runs.map((run) => {
    const result = publishable(run.result);
    const names = new Map<string, string>();
    for (const given of new Set(result.tests.flatMap((test) => test.features ?? []))) {
      const feature = featureOf(given, result.file);
      features.set(feature.name, feature);
      names.set(given, feature.name);
    }
    const tests = result.tests.map((test) => ({
      ...test,
      features: [...new Set(test.features?.map((given) => names.get(given) ?? given))],
      steps: test.steps ?? [],
    }));
    return { ...result, tests, sources: [...run.stamps.keys()].filter(isFile).map(shortPath).sort() };
  });
  const time = new Date().toISOString();
  return {
    format: 'penning-results',
    version: 1,
    time,
    totals: totalsOf(files),
    files,
    features: [...features.values()],
  };
}

/** Every scenario's runs. */
export function entriesOf({ files }: Summary): Entry[] {
  return files.flatMap((file) => file.tests.map((test) => ({ file, test })));
}
