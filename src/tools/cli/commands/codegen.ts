import { literal } from '../codegen/code';
import { forFixture } from '../codegen/fixture-steps';
import { fixtureOutline, plainOutline, RUNNERS, type Style } from '../codegen/runners';
import { command, reading } from '../command-line/definition';
import { choice, flag } from '../command-line/parameters';
import { Failure } from '../output/failure';
import { variablesIn } from '../session/passwords';
import { scrollPane } from './acting';
import { editorContent } from './editor';

/** The functions that the steps use. They go below the test, which is what a reader came for. */
function definitionsFor(steps: string[], typescript = false): string[] {
  const typed = (annotation: string): string => (typescript ? annotation : '');
  const inPage = (name: string, about: string, code: unknown): string => {
    const source = String(code).replace(/^function [\w$]+/, `function ${name}`);
    return `/** Runs in the page: ${about}. */\n${typescript ? `const ${name} = script(${literal(source)});` : source}`;
  };
  const definitions: [RegExp, string][] = [
    [
      / = await nth\(/,
      `/** Waits until a list of pages or frames has this index. */
async function nth${typed('<T>')}(list${typed(': () => T[] | Promise<T[]>')}, index${typed(': number')}) {
  for (const start = Date.now(); Date.now() - start < 10_000; ) {
    const found = (await list())[index];
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  throw new Error(\`Nothing came at index \${index}\`);
}`,
    ],
    [
      /\(scrollPane, |\{scrollPane\}/,
      inPage('scrollPane', 'scrolls the document or its largest pane', scrollPane),
    ],
    [/\(editorContent\)/, inPage('editorContent', 'reads an editor', editorContent)],
    [
      / \|\| unset\(/,
      `function unset(variable${typed(': string')})${typed(': never')} {
  throw new Error(\`Set the environment variable \${variable} to the password that this test types\`);
}`,
    ],
    [
      typescript ? /[({](script\(|scrollPane[,}]|editorContent\))/ : /\(script\(/,
      `/** Makes a function of JavaScript that is to run in the app. */
function script(source${typed(': string')})${typed(': (...args: any[]) => any')} {
  return new Function(\`return \${source}\`)();
}`,
    ],
  ];
  return definitions.flatMap(([use, code]) => (steps.some((step) => use.test(step)) ? ['', code] : []));
}

/** A step of a test that never switches, where `frame` is `page`. Users' texts and scripts stay as they are. */
function inPageItself(step: string): string {
  if (/^await (frame|app)\.(evaluate|waitForFunction)\(/.test(step))
    return step.replace(/^await frame\./, 'await page.');
  return step.replace(/'(?:\\.|[^'\\])*'|\/\^(?:\\.|[^/\\])*\/|(?<=[ (])frame\./g, (found) =>
    found === 'frame.' ? 'page.' : found,
  );
}

/** A test file. `opening` is the code that gave the app, and each step may use `app`, `page` and `frame`. */
function testOf(opening: string, history: string[], style: Style): string {
  const { runner, typescript = false } = style;
  // Playwright's `page` is one window, and does not follow the app into its next run.
  const recorded = history.flatMap((step) =>
    runner === 'playwright' && step === 'await app.restart();' ? [step, 'frame = page = app.page;'] : step,
  );
  const switches = recorded.some((step) => /^(page|frame) = /.test(step));
  const steps = recorded
    .map((step) => (runner ? forFixture(step, style) : step))
    .map((step) => (switches ? step : inPageItself(step)));
  const uses = (name: string): boolean =>
    (switches && name === 'page') ||
    steps.some((step) => new RegExp(`(await |= |\\(|=> )${name}[.()]`).test(step));
  const launched = /^launch_electron\((.*)\)$/.exec(opening)?.[1];
  const { imports, head, indent, tail } = runner
    ? fixtureOutline(runner, typescript, launched ?? "{ app: '.' }", uses)
    : plainOutline(
        opening,
        steps.some((step) => step.startsWith('await expect(')),
      );
  const [types, from] =
    runner === 'playwright' ? [['Frame', 'Page'], 'penning/playwright'] : [['Frame'], 'penning'];
  if (switches && typescript) imports.push(`import type { ${types.join(', ')} } from '${from}';`);
  const frame = `let frame${typescript ? `: ${types.join(' | ')}` : ''} = page;`;
  const names = [
    ...(runner ? [] : [switches ? 'let page = app.page;' : 'const { page } = app;']),
    ...(switches ? [frame] : []),
  ];
  // No string in a step holds a raw line break, so indenting cannot change it.
  const body = [...names, ...(names.length > 0 ? [''] : []), ...steps.flatMap((step) => step.split('\n'))];
  const variables = variablesIn(steps);
  return [
    ...imports,
    '',
    ...(variables.length > 0 ? [`// Passwords come from the environment: ${variables.join(', ')}.`] : []),
    ...(runner && !launched
      ? ['// The recorded app was connected to, and a fixture launches one. Check its path.']
      : []),
    ...head,
    ...body.map((line) => line && indent + line),
    ...tail,
    ...definitionsFor(steps, typescript),
  ].join('\n');
}

/** The `codegen` command. */
export const codegen = command({
  name: 'codegen',
  summary: 'Print the commands given since launch or connect as a test',
  options: {
    runner: choice([...RUNNERS, 'node:test'], `use the fixture and expect for: ${RUNNERS.join(', ')}`),
    typescript: flag('write TypeScript, with the fixture'),
  },
  examples: ['codegen > app.test.cjs', 'codegen --runner vitest --typescript > app.test.ts'],
  run({ store }, { typescript, runner = typescript && 'node' }) {
    const [opening, ...steps] = store.history();
    if (opening === undefined)
      throw new Failure('app_not_running', 'no command has been recorded. Run penning launch <app> first');
    return Promise.resolve(
      reading(
        'code',
        testOf(opening, steps, { runner: runner === 'node:test' ? 'node' : runner, typescript }),
      ),
    );
  },
});
