const fs = require('node:fs');
const test = require('tape');
const { specProject, specWith } = require('./report-project');

const TOOLS = ['typescript', 'eslint', '@types/node'];
const SOURCES = {
  'a.spec.ts': specWith(
    "import './src/typed'; import './src/loose.js';\nscenario('holds', Given.value(1), Then.is(1));",
  ),
  'src/typed.ts': "export const n: number = '<b>';\n",
  'src/loose.js': 'debugger;\nvar a = 1;\nexport { a };\n',
  'src/unrelated.ts': 'export const s: string = 1;\n',
  'src/unrelated.js': 'debugger;\n',
};
const compilerOptions = { strict: true, skipLibCheck: true, lib: ['es5'], types: [], composite: true };
const TYPE_ERROR = "tsc error: src/typed.ts:1: Type 'string' is not assignable to type 'number'. (TS2322)";

async function check(files, packages) {
  const project = specProject({ ...SOURCES, ...files }, packages);
  const { status, stderr } = await project.run(['spec', '--check', '--report', 'report']);
  const of = (tool) => stderr.split('\n').filter((line) => line.startsWith(`${tool} `));
  return { ...project, status, tsc: of('tsc'), eslint: of('eslint') };
}

test('findings for the files involved reach all three files, and leave the exit code alone', async (t) => {
  const { status, results, read, folder } = await check(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'eslint.config.mjs': "export default [{ rules: { 'no-debugger': 'error', 'no-var': 'warn' } }];",
    },
    TOOLS,
  );
  t.equal(status, 0);
  const { findings } = results();
  t.deepEqual(findings[0], {
    tool: 'tsc',
    severity: 'error',
    file: 'src/typed.ts',
    line: 1,
    rule: 'TS2322',
    message: "Type 'string' is not assignable to type 'number'.",
  });
  t.deepEqual(
    findings.slice(1).map(({ tool, severity, file, rule }) => [tool, severity, file, rule]),
    [
      ['tsc', 'note', 'a.spec.ts', undefined],
      ['eslint', 'note', 'a.spec.ts', undefined],
      ['eslint', 'error', 'src/loose.js', 'no-debugger'],
      ['eslint', 'warning', 'src/loose.js', 'no-var'],
      ['eslint', 'note', 'src/typed.ts', undefined],
    ],
  );
  for (const name of ['index.html', 'fix-prompt.md']) {
    t.match(read(`report/${name}`), /src\/typed\.ts:1[^]*TS2322[^]*src\/loose\.js:1[^]*no-debugger/, name);
    t.doesNotMatch(read(`report/${name}`), /unrelated/, name);
  }
  t.notOk(
    fs.readdirSync(folder).some((name) => name.endsWith('.tsbuildinfo')),
    'tsc wrote nothing',
  );
});

test("with no configuration tsc is strict and knows Node's types, and ESLint says that it did not run", async (t) => {
  const typed = `${SOURCES['src/typed.ts']}import { sep } from 'node:path';\nexport const s: string = sep;\n`;
  const { tsc, eslint } = await check({ 'src/typed.ts': typed }, TOOLS);
  t.deepEqual(tsc, [TYPE_ERROR]);
  t.deepEqual(eslint, ['eslint note: it did not run: the project has no ESLint configuration']);
});

test('a tsconfig.json that only refers to others is followed', async (t) => {
  const { tsc } = await check(
    {
      'tsconfig.json': '\ufeff{ "files": [], /* parts */ "references": [{ "path": "./src" }] }',
      'src/tsconfig.json': JSON.stringify({ compilerOptions }),
    },
    ['typescript'],
  );
  t.deepEqual(tsc, [TYPE_ERROR, 'tsc note: a.spec.ts: tsconfig.json leaves it out, so it was not checked']);
});

test('a tool that could not do its work says so, with no path of the machine', async (t) => {
  const { tsc, results, folder } = await check(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/unrelated.ts': 'export const = ;',
      'eslint.config.mjs': "import './rules.mjs';",
    },
    TOOLS,
  );
  t.match(tsc[0], /^tsc note: src\/unrelated\.ts: it has a syntax error/);
  const { message } = results().findings.at(-1);
  t.match(message, /^it did not run: [^]*Cannot find module '\.\/rules\.mjs'/);
  t.notOk(message.includes(folder));
});

test('tools that are not installed are noted, and ask for no fix', async (t) => {
  const { status, tsc, eslint, at } = await check({}, []);
  t.deepEqual(
    [status, ...tsc, ...eslint],
    [
      0,
      'tsc note: it did not run: the project has no typescript package',
      'eslint note: it did not run: the project has no eslint package',
    ],
  );
  t.notOk(fs.existsSync(at('report/fix-prompt.md')));
});
