import type { Reporting } from '../../page-tests/reporters/reporter';
import { totalsOf, type FileResult } from '../../page-tests/results';
import type { Shard } from '../../spec/files';
import { command, type Definition, type Outcome } from '../command-line/definition';
import { choice, flag, string, strings, type GlobalOptions, type Values } from '../command-line/parameters';
import { Failure, usage } from '../output/failure';

const SHARED_OPTIONS = {
  grep: string('pattern', 'only the tests whose full name matches this regular expression'),
  reporter: choice(['spec', 'tap', 'junit'], 'spec (the default), tap or junit'),
};

type Options = Partial<Values<typeof SHARED_OPTIONS>> & GlobalOptions;

function reporting({ reporter = 'spec', json, grep }: Options): Reporting & { grep?: string } {
  try {
    new RegExp(grep ?? '');
  } catch (error) {
    throw usage(`--grep takes a regular expression: ${(error as Error).message}`);
  }
  // A reader that has gone, such as head, must not change the exit code.
  process.stdout.on('error', () => undefined);
  return {
    grep,
    reporter,
    colour: process.stdout.isTTY && process.stdout.hasColors(),
    write: (text) => void (json === undefined && process.stdout.write(text)),
  };
}

/** A run succeeds only if some test passed, and every other did too. */
async function verdict(files: FileResult[], { grep }: Options): Promise<Outcome> {
  await new Promise((resolve) => process.stdout.write('', resolve));
  const totals = totalsOf(files);
  const { passed, failed, skipped } = totals;
  const data = { version: 1, totals, files };
  if (failed + skipped > 0)
    throw new Failure('tests_failed', `${failed} of ${passed + failed + skipped} failed`, data);
  if (passed === 0 && files.length > 0)
    throw new Failure('tests_failed', `no test matches --grep ${grep}`, data);
  return { data };
}

function shardOf(text: string): Shard {
  const [index = 0, total = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= total) return { index, total };
  throw usage(`--shard takes this machine's number and the count, as in 1/4, not ${JSON.stringify(text)}`);
}

/** Running tests. Their code loads only when one of these runs. */
export const testing: Definition[] = [
  command({
    name: 'test',
    arguments: { page: strings(0) },
    summary:
      'Run the tests that pages include with harness.js (default: TestRunner.html, or else index.html)',
    options: SHARED_OPTIONS,
    examples: ['test index', 'test --grep Cart --reporter junit > results.xml', 'test --debug'],
    async run({ timeout }, { page: pages, debug = false, ...options }) {
      const { testPages } =
        require('../../page-tests/test-pages') as typeof import('../../page-tests/test-pages');
      return verdict(await testPages(pages, { ...reporting(options), timeout, debug }), options);
    },
  }),
  command({
    name: 'spec',
    arguments: { files: strings(0) },
    summary: 'Run Given/When/Then specs: files, folders or globs (default: every *.spec.* file)',
    options: {
      runtime: choice(['node', 'web', 'both', 'pure'], 'node (the default), web, both or pure'),
      ...SHARED_OPTIONS,
      watch: flag('run a file again when it, or what it imports, changes'),
      shard: string('n/count', "run only this machine's part of the files"),
      report: string('folder', 'write results.json, index.html and, after a failure, fix-prompt.md'),
      check: flag("add what the project's tsc and ESLint say of the files"),
    },
    examples: ['spec "specs/*.spec.ts" --runtime both', 'spec --shard 1/4 --report report --check'],
    async run({ timeout }, options) {
      const { runSpecs, watchSpecs } =
        require('../../spec/run-specs') as typeof import('../../spec/run-specs');
      const { runtime = 'node', shard, report, check = false, watch, json } = options;
      if (watch && json)
        throw usage('--watch never ends, and --json prints one object at the end. Give only one');
      // Leaving by `exit` lets the runner end its child and remove its bundles.
      for (const [signal, code] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }))
        process.on(signal, () => process.exit(code));
      const files = await (watch ? watchSpecs : runSpecs)(options.files, {
        ...reporting(options),
        runtime,
        shard: shard === undefined ? undefined : shardOf(shard),
        timeout,
        report,
        check,
        note: (line) => void process.stderr.write(`${line}\n`),
      });
      return verdict(files, options);
    },
  }),
];
