const fs = require('node:fs');
const test = require('tape');
const { PASSING, specProject, specWith } = require('./report-project');

const TEXT = '# Größe\n\nIt grows.\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const report = (project, ...args) => project.run(['spec', '--report', 'report', ...args]);

test('results.json has the shape of version 1', async (t) => {
  const project = specProject({
    'specs/a.spec.ts': specWith(`import { n } from '../n';
scenario('holds', { features: ['Counts', 'n.md', 'https://example.com/1'] }, Given.value(n), Then.is(1));
scenario('breaks', Given.value(n), Then.is(2), Then.is(1));
console.log('loaded');`),
    'n.ts': 'export const n = 1;',
    'n.md': TEXT,
  });
  t.equal((await report(project)).status, 1);
  const text = project.read('report/results.json');
  const stable = JSON.parse(text, (key, value) => (key === 'ms' ? typeof value : value));
  t.equal(new Date(stable.time).toISOString(), stable.time);
  const ms = 'number';
  t.deepEqual(stable, {
    format: 'penning-results',
    version: 1,
    time: stable.time,
    totals: { passed: 1, failed: 1, skipped: 0 },
    files: [
      {
        file: 'specs/a.spec.ts',
        runtime: 'node',
        ms,
        output: 'loaded\n',
        sources: ['n.ts', 'specs/a.spec.ts'],
        tests: [
          {
            suite: '',
            name: 'holds',
            status: 'passed',
            ms,
            problems: [],
            features: ['Counts', 'n.md', 'https://example.com/1'],
            steps: [
              { text: 'Given value(1)', status: 'passed', ms },
              { text: 'Then is(1)', status: 'passed', ms },
            ],
          },
          {
            suite: '',
            name: 'breaks',
            status: 'failed',
            ms,
            problems: [
              {
                message: 'AssertionError: Expected values to be strictly equal:\n\n1 !== 2',
                during: 'Then is(2)',
                stack: 'at is (specs/a.spec.ts:6:41)\nat specs/a.spec.ts:10:1',
                location: { file: 'specs/a.spec.ts', line: 6 },
                expected: '2',
                actual: '1',
              },
            ],
            features: [],
            steps: [
              { text: 'Given value(1)', status: 'passed', ms },
              { text: 'Then is(2)', status: 'failed', ms },
              { text: 'Then is(1)', status: 'skipped', ms },
            ],
          },
        ],
      },
    ],
    features: [
      { name: 'Counts', kind: 'text' },
      { name: 'n.md', kind: 'markdown', markdown: TEXT },
      { name: 'https://example.com/1', kind: 'url' },
    ],
  });
});

test('a Markdown feature is read however it was saved, or the report says why not', async (t) => {
  const saved = {
    'bom crlf.md': `\ufeff${TEXT.replaceAll('\n', '\r\n')}`,
    'le.md': utf16(`\ufeff${TEXT}`),
    'be.md': utf16(`\ufeff${TEXT}`).swap16(),
    'latin.md': Buffer.from(TEXT, 'latin1'),
    'unmarked.md': utf16(TEXT),
    'huge.md': 'a'.repeat(1024 * 1024 + 1),
  };
  const sentences = ['A note is exported as notes.md', `A long ${'é'.repeat(200)}.md`];
  const features = [...Object.keys(saved), './le.md', 'beside.md', 'docs/gone.md', ...sentences];
  const project = specProject({
    ...saved,
    'specs/beside.md': TEXT,
    'specs/a.spec.js': specWith(`scenario('holds', ${JSON.stringify({ features })}, Given.value(1));`),
  });
  const { status, stderr } = await report(project);
  const file = (name, rest) => ({ name, kind: 'markdown', ...rest });
  const { features: found, files } = project.results();
  t.deepEqual(found, [
    ...['bom crlf.md', 'le.md', 'be.md'].map((name) => file(name, { markdown: TEXT })),
    file('latin.md', {
      markdown: TEXT,
      problem: 'is not UTF-8, and was read as Windows-1252. Save it as UTF-8',
    }),
    file('unmarked.md', {
      markdown: TEXT,
      problem: 'is not UTF-8, and was read as UTF-16LE. Save it as UTF-8',
    }),
    file('huge.md', { problem: 'is larger than 1 MiB, and is left out' }),
    file('specs/beside.md', { markdown: TEXT }),
    file('docs/gone.md', { problem: 'was not found, from the folder of the run or beside specs/a.spec.js' }),
    ...sentences.map((name) => ({ name, kind: 'text' })),
  ]);
  t.deepEqual(
    files[0].tests[0].features,
    found.map(({ name }) => name),
  );
  t.match(stderr, /^The feature docs\/gone\.md was not found/m);
  t.match(project.read('report/index.html'), /This file was not found/);
  t.equal(status, 0);
});

test('fix-prompt.md holds what concerns the failure, and is gone after a pass', async (t) => {
  const project = specProject({
    'a.spec.ts': specWith(
      "import { n } from './n';\nscenario('is `one`', { features: ['n.md'] }, Given.value(n), Then.is(1));",
    ),
    'fine.spec.ts': specWith("scenario('holds', { features: ['Fine'] }, Given.value(1));"),
    'n.ts': 'export const n = 2;',
    'n.md': 'It is one:\n\n```\n1\n```\n',
    'report/notes.txt': 'mine',
  });
  await report(project);
  const prompt = project.read('report/fix-prompt.md');
  for (const part of [
    '## Source files\n\n- `a.spec.ts`\n- `n.ts`\n\n',
    '### `` is `one` `` in `a.spec.ts [node]`',
    'passed: Given value(2)\nfailed: Then is(1)',
    '2 !== 1',
    '````markdown\nIt is one:\n\n```\n1\n```\n````',
  ])
    t.ok(prompt.includes(part), JSON.stringify(part));
  t.doesNotMatch(prompt, /fine/i);
  project.write('n.ts', 'export const n = 1;');
  t.equal((await report(project)).status, 0);
  t.deepEqual(fs.readdirSync(project.at('report')).sort(), ['index.html', 'notes.txt', 'results.json']);
});

test('a place that would lose a file is refused before anything runs', async (t) => {
  const project = specProject({ 'a.spec.js': PASSING });
  for (const name of ['index.html', 'results.json', 'fix-prompt.md']) {
    const folder = `has-${name}`;
    project.write(`${folder}/${name}`, 'mine');
    const { status, stdout, stderr } = await project.run(['spec', '--report', folder]);
    t.ok(
      stderr.includes(`${name} is not part of a report, and would be lost. Give --report another folder`),
      stderr,
    );
    t.deepEqual([status > 0, stdout, project.read(`${folder}/${name}`)], [true, '', 'mine']);
  }
  t.match((await project.run(['spec', '--report', 'a.spec.js'])).stderr, /in a\.spec\.js: it is a file/);
  t.match((await project.run(['spec', '--report='])).stderr, /--report needs a/);
});
