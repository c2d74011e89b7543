import { createHash } from 'node:crypto';
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { PenningError } from '../../../index';
import { shortPath } from '../../page-tests/locations';
import { fixPrompt, PROMPT_MARK } from './fix-prompt';
import { reportPage } from './page';
import { entriesOf, type Summary } from './summary';

/** Each file of a report, and a text that only our own has. */
const MARKS = {
  'results.json': '"format": "penning-results"',
  'index.html': 'name="penning-report-version"',
  'fix-prompt.md': PROMPT_MARK,
};
const SCREENSHOT = /^failure-[0-9a-f]{12}\.png$/;

const isForeign = (file: string, mark: string): boolean =>
  existsSync(file) && !readFileSync(file, 'utf8').includes(mark);

/** The folder may be moved or published, so `results.json` names a screenshot by its place in there. */
function portable(summary: Summary): Summary {
  const files = summary.files.map((file) => ({
    ...file,
    tests: file.tests.map((test) => ({
      ...test,
      screenshot: test.screenshot && path.basename(test.screenshot),
    })),
  }));
  return { ...summary, files };
}

/** The folder of `--report`. It replaces an earlier report there, and nothing else. */
export class ReportFolder {
  /** Refuses, before any test runs, a folder that cannot take the report. */
  constructor(private readonly folder: string) {
    if (folder === '') throw new PenningError('invalid_argument', '--report needs a folder');
    let foreign: string | undefined;
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
      foreign = Object.entries(MARKS).find(([name, mark]) => isForeign(path.join(folder, name), mark))?.[0];
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const why = code === 'EEXIST' ? 'it is a file' : message;
      throw new PenningError(
        'invalid_argument',
        `cannot write a report in ${folder}: ${why}. Give --report another folder`,
      );
    }
    if (foreign)
      throw new PenningError(
        'invalid_argument',
        `${path.join(folder, foreign)} is not part of a report, and would be lost. Give --report another folder`,
      );
  }

  /** Stores the screenshot of a failure, and gives its path. */
  readonly saveScreenshot = (png: Buffer): string => {
    const file = path.join(
      this.folder,
      `failure-${createHash('sha256').update(png).digest('hex').slice(0, 12)}.png`,
    );
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(file, png);
    return shortPath(file);
  };

  /** Writes the report, and gives the path of its page. */
  write(summary: Summary): string {
    const at = (name: string): string => path.join(this.folder, name);
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(at('results.json'), `${JSON.stringify(portable(summary), null, 2)}\n`);
    writeFileSync(at('index.html'), reportPage(summary));
    const prompt = fixPrompt(summary);
    if (prompt === undefined) rmSync(at('fix-prompt.md'), { force: true });
    else writeFileSync(at('fix-prompt.md'), prompt);
    const inUse = new Set(entriesOf(summary).map(({ test }) => path.basename(test.screenshot ?? '')));
    for (const name of readdirSync(this.folder))
      if (SCREENSHOT.test(name) && !inUse.has(name)) rmSync(at(name));
    return at('index.html');
  }
}
