import { command, reading } from '../command-line/definition';
import { Failure } from '../output/failure';
import { scrollPane } from './acting';
import { editorContent } from './editor';

const NTH = `/** Waits until a list of pages or frames has this index. */
async function nth(list, index) {
  for (const start = Date.now(); Date.now() - start < 10_000; ) {
    const found = (await list())[index];
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error(\`Nothing came at index \${index}\`);
}`;

/** The functions that the steps use. They go below the test, which is what a reader came for. */
function definitionsFor(steps: string[]): string[] {
  const declared = (name: string, about: string, code: unknown): string =>
    `/** Runs in the page: ${about}. */\n${String(code).replace(/^function [\w$]+/, `function ${name}`)}`;
  const definitions = {
    ' = await nth(': NTH,
    '.evaluate(scrollPane, ': declared('scrollPane', 'scrolls the document or its largest pane', scrollPane),
    '._run(editorContent)': declared('editorContent', 'reads an editor', editorContent),
  };
  return Object.entries(definitions).flatMap(([use, code]) =>
    steps.some((step) => step.includes(use)) ? ['', code] : [],
  );
}

/** A node:test file. `opening` gives the app, and each step may use `app`, `page` and `frame`. */
function testOf(opening: string, steps: string[]): string {
  const switches = steps.some((step) => /^(page|frame) = /.test(step));
  const body = [
    `const app = await ${opening};`,
    't.after(() => app.close());',
    ...(switches ? ['let page = app.page;', 'let frame = page;'] : ['const { page } = app;']),
    '',
    // No string in a step holds a raw line break, so indenting cannot change it.
    ...steps.flatMap((step) => (switches ? step : step.replace(/^await frame\./, 'await page.')).split('\n')),
  ];
  return [
    "const test = require('node:test');",
    `const { ${opening.slice(0, opening.indexOf('('))} } = require('penning');`,
    '',
    "test('the recorded steps succeed', async (t) => {",
    ...body.map((line) => line && `  ${line}`),
    '});',
    ...definitionsFor(steps),
  ].join('\n');
}

/** The `codegen` command. */
export const codegen = command({
  name: 'codegen',
  summary: 'Print the commands given since launch or connect as a test for node:test',
  examples: ['codegen > app.test.cjs'],
  run({ store }) {
    const [opening, ...steps] = store.history();
    if (opening === undefined)
      throw new Failure('app_not_running', 'no command has been recorded. Run penning launch <app> first');
    return Promise.resolve(reading('code', testOf(opening, steps)));
  },
});
