const { spawnSync } = require('node:child_process');
const test = require('tape');
const { scratch } = require('./scratch');

function check(t, files) {
  const script = require.resolve('../../scripts/check-imports.mjs');
  const { status, stdout } = spawnSync(process.execPath, [script, scratch(t, files)], { encoding: 'utf8' });
  return { status, lines: stdout.split('\n').filter(Boolean) };
}

test('Imports that point the right way pass, and so does a cycle among the types of chains', (t) => {
  const result = check(t, {
    'index.ts': "export * from './client/a'; require('./server/a');",
    'protocol/a.ts': "import superjson from 'superjson';",
    'chain/types/a.ts': "import type { B } from './b';",
    'chain/types/b.ts': "import type { A } from './a';",
    'chain/a.ts': "import '../protocol/a';",
    'chain/b.ts': "import './a'; // import '../client/a'",
    'page/a.ts': "import '../chain/a.js'; import type { App } from 'electron';",
    'driver/a.ts': "import '../protocol/a'; import 'node:fs';",
    'server/a.ts': "import '../driver/a'; type A = import('../page/a').A;",
    'client/a.ts': "import '../driver/a'; import '../chain/a';",
    'tools/cli/a.ts': "import '../..'; import '../spec/a'; import '../host/a';",
    'tools/spec/a.ts': "import '../../index'; import '../page-tests/a';",
  });
  t.deepEqual(result, { status: 0, lines: [] });
  t.end();
});

test('Every form of import that points the wrong way is named, with its rule', (t) => {
  const { status, lines } = check(t, {
    'index.ts': "import './page/z';",
    'chain/a.ts': "import 'fs';\nexport type { Z } from '../client/z';",
    'client/a.ts': "const lazy = () => import('../server/z');",
    'driver/a.ts': "import type { Z } from '../page/z';",
    'extra/a.ts': "import '../chain/z';",
    'tools/host/a.ts': "type Z = import('../../client/z').Z;",
    'protocol/a.ts': "import '../chain/z';",
    'page/a.ts': "import { app } from 'electron';",
    'server/a.ts': "require('../client/z');\nimport { type Z } from '../page/z';",
  });
  t.equal(status, 1);
  t.deepEqual(lines, [
    'chain/a.ts:1 imports fs, but chain must run without Node and Electron',
    'chain/a.ts:2 imports ../client/z, but chain may import only protocol',
    'client/a.ts:1 imports ../server/z, but client may import only driver, chain, protocol',
    'driver/a.ts:1 imports ../page/z, but driver may import only chain, protocol',
    'extra/a.ts:1 imports ../chain/z, but extra has no rule in scripts/imports/direction.mjs',
    'index.ts:1 imports ./page/z, but an entry point may import only client, server, chain, protocol',
    'page/a.ts:1 imports electron, but page must run without Node and Electron',
    'protocol/a.ts:1 imports ../chain/z, but protocol may import no other folder',
    'server/a.ts:1 imports ../client/z, but server may import only driver, chain, protocol',
    'server/a.ts:2 imports ../page/z, but server may take only types from page, with `import type`',
    'tools/host/a.ts:1 imports ../../client/z, but tools/host may import only index.ts',
  ]);
  t.end();
});

test('A cycle of values is shown file by file', (t) => {
  const result = check(t, {
    'chain/a.ts': "import './b';",
    'chain/b.ts': "export * from './c.js';",
    'chain/c.ts': "import { a } from './a';",
  });
  t.deepEqual(result, { status: 1, lines: ['cycle: chain/a.ts -> chain/b.ts -> chain/c.ts -> chain/a.ts'] });
  t.end();
});

test('A cycle of types is refused too, and so is one of values among the types of chains', (t) => {
  const result = check(t, {
    'chain/types/a.ts': "import './b';",
    'chain/types/b.ts': "import './a';",
    'client/a.ts': "import type { B } from './b';",
    'client/b.ts': "type A = import('./a').A;",
  });
  t.deepEqual(result, {
    status: 1,
    lines: [
      'cycle: chain/types/a.ts -> chain/types/b.ts -> chain/types/a.ts',
      'cycle: client/a.ts -> client/b.ts -> client/a.ts',
    ],
  });
  t.end();
});
