const fs = require('node:fs');
const path = require('node:path');
const { createPatch } = require('diff');
const test = require('tape');
const { scratch } = require('../scripts/scratch');

const describeApi = async (folder) => (await import('../../scripts/api/describe.mjs')).describeApi(folder);

test('The public API is the recorded one', async (t) => {
  const recorded = fs.readFileSync(path.join(__dirname, 'public-api.txt'), 'utf8').replaceAll('\r\n', '\n');
  const built = await describeApi(path.join(__dirname, '..', '..'));
  if (built !== recorded) console.error(createPatch('public-api.txt', recorded, built));
  t.ok(built === recorded, 'nothing differs; if a change is meant and breaks no user, run `npm run api`');
});

test('The record follows types that no entry exports, but not the names of files or private members', async (t) => {
  const describe = ({ file = 'options', type = 'string | number', field = 'a' }) =>
    describeApi(
      scratch(t, {
        'package.json': JSON.stringify({
          name: 'p',
          exports: { '.': { types: { default: './index.d.ts' } } },
        }),
        'index.d.ts': `export declare class App { private ${field}; open(options: import('./${file}').Options): void }`,
        [`${file}.d.ts`]: `export interface Options { id: ${type} }`,
      }),
    );
  const before = await describe({});
  t.equal(await describe({ file: 'moved/elsewhere', field: 'b' }), before);
  t.notEqual(await describe({ type: 'string' }), before);
});
