/** How a test file begins and ends under each runner. */

/** The runners that `codegen` writes for. */
export const RUNNERS = ['node', 'tape', 'mocha', 'jest', 'vitest', 'playwright'] as const;

/** One of them. */
export type Runner = (typeof RUNNERS)[number];

/** What `codegen` is asked for. With no `runner`, the test launches its app itself, under node:test. */
export interface Style {
  runner?: Runner;
  typescript?: boolean;
}

/** The lines above and below a test's body, and how deep the body is indented. */
export interface Outline {
  imports: string[];
  head: string[];
  indent: string;
  tail: string[];
}

const TITLE = "'the recorded steps succeed'";

/** For the runners that take `withApp`: where `test` comes from, and its name there unless it is the default export. */
const TEST_FUNCTIONS = {
  node: ['node:test'],
  tape: ['tape'],
  mocha: ['mocha', 'it'],
  jest: ['@jest/globals', 'test'],
};

/** A test that opens its app with the code `opening`, and has `app` from there on. */
export function plainOutline(opening: string, expects: boolean): Outline {
  return {
    imports: [
      "const test = require('node:test');",
      `const { ${opening.slice(0, opening.indexOf('('))} } = require('penning');`,
      ...(expects ? ["const { expect } = require('penning/test');"] : []),
    ],
    head: [
      `test(${TITLE}, async (t) => {`,
      `  const app = await ${opening};`,
      '  t.after(() => app.close());',
    ],
    indent: '  ',
    tail: ['});'],
  };
}

/** A test under a fixture with these `options`. `uses` says whether its body has a name such as `app` or `expect`. */
export function fixtureOutline(
  runner: Runner,
  typescript: boolean,
  options: string,
  uses: (name: string) => boolean,
): Outline {
  const modules = typescript || runner === 'vitest';
  const take = (names: string, from: string): string =>
    modules ? `import ${names.replace(':', ' as')} from '${from}';` : `const ${names} = require('${from}');`;
  const withExpect = (name: string): string => `{ ${uses('expect') ? 'expect, ' : ''}${name} }`;
  // A test that names neither would launch nothing.
  const body = `async ({ ${['app', 'page'].filter(uses).join(', ') || 'app'} }) => {`;
  if (runner === 'vitest' || runner === 'playwright') {
    const [name, setUp] =
      runner === 'vitest'
        ? ['test: base', `const test = base.extend({ penning: ${options} });`]
        : ['test', `test.use({ penning: ${options} });`];
    const imports = [take(withExpect(name), `penning/${runner}`)];
    return { imports, head: [setUp, '', `test(${TITLE}, ${body}`], indent: '  ', tail: ['});'] };
  }
  const [from = '', name] = TEST_FUNCTIONS[runner];
  const test = name === undefined ? 'test' : name === 'test' ? '{ test }' : `{ ${name}: test }`;
  return {
    imports: [take(test, from), take(withExpect('fixture'), 'penning/test')],
    head: [`const withApp = fixture(${options});`, '', 'test(', `  ${TITLE},`, `  withApp(${body}`],
    indent: '    ',
    tail: ['  }),', ');'],
  };
}
