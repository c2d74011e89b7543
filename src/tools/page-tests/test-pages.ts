/** `penning test`: runs the tests that pages include. */
import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PenningError } from '../../index';
import { isFile } from '../host/is-file';
import { launchHost } from '../host/launch';
import { shortPath } from './locations';
import { reporterOf, type Reporting } from './reporters/reporter';
import type { FileResult } from './results';
import { runInWindow } from './test-window';

const DEFAULT_PAGES = ['TestRunner.html', 'index.html'];
const DEFAULT_TIMEOUT = 2000;
const EMPTY =
  'The page has no tests. After the harness, add a script with some, as in _tests.Suite = { test(done) { … } }';

/** How pages are tested. */
export interface PageOptions extends Reporting {
  timeout?: number;
  grep?: string;
  debug: boolean;
}

/** The file of a page: `index` means index.html, and a folder its default page. */
function findPage(name: string): string {
  const isFolder = statSync(name, { throwIfNoEntry: false })?.isDirectory();
  const own = /\.x?html?$/i.test(name) ? [name] : name === '.' ? [] : [`${name}.html`];
  const candidates = [...own, ...(isFolder ? DEFAULT_PAGES.map((page) => path.join(name, page)) : [])];
  const found = candidates.find(isFile);
  if (found) return path.resolve(found);
  const advice = isFile(name)
    ? `${name} is no HTML file: name the page that includes it`
    : 'Name a page, as in penning test index';
  throw new PenningError(
    'invalid_argument',
    `there is no ${candidates.join(' or ')} in ${process.cwd()}. ${advice}`,
  );
}

/** Runs each page's tests, and reports them as they end. With no page, it takes the default one. */
export async function testPages(names: string[], options: PageOptions): Promise<FileResult[]> {
  const files = [...new Set((names.length > 0 ? names : ['.']).map(findPage))];
  const { timeout = DEFAULT_TIMEOUT, grep, debug } = options;
  // The launch would fall back to a private display, where nobody could see or close the window.
  if (debug && process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new PenningError(
      'invalid_argument',
      '--debug shows a window, and there is no display. Set DISPLAY, or leave --debug out',
    );
  const results: FileResult[] = [];
  const reporter = reporterOf(options);
  // With --debug, each run of a page is reported whole, as it ends.
  const onResult = (result: FileResult): void => {
    const own = debug ? reporterOf(options) : reporter;
    own.file(result);
    if (debug) own.end([result]);
  };
  const app = await launchHost({});
  try {
    for (const file of files) {
      const testFile = { file: shortPath(file), empty: EMPTY };
      const url = pathToFileURL(file).href;
      results.push(await runInWindow(app, { url, testFile, runOptions: { timeout, grep, debug }, onResult }));
    }
  } finally {
    await app.close();
  }
  if (!debug) reporter.end(results);
  return results;
}
