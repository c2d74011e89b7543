const fs = require('node:fs');
const path = require('node:path');
const { NODE, PRELUDE, prints, testSpecs } = require('./specs');

const ACCENTED = `${PRELUDE}only(() => console.log('café'));\n`.replaceAll('\n', '\r\n');
const saved = (source) => ({ source, check: prints('café') });

function prepare(folder) {
  for (const name of ['react', 'react-dom']) {
    const installed = path.dirname(require.resolve(`${name}/package.json`));
    fs.symlinkSync(installed, path.join(folder, 'node_modules', name), 'junction');
  }
}

testSpecs(
  {
    'a CommonJS spec runs': {
      ending: 'cjs',
      source: `#!/usr/bin/env node
        const assert = require('assert');
        const { Given, check } = require('penning/spec').steps({ given: { data: () => require('./data.json') } });
        check('it', Given.data(), (data) => assert.deepStrictEqual([data, __filename.slice(-4)], [[1], '.cjs']));`,
      files: { 'spécs (all)/data.json': '\ufeff[1]' },
    },
    'an ES module awaits at its top level': {
      ending: 'mjs',
      spec: "const { two } = await import('./two.mjs'); only(() => two === 2);",
      files: { 'spécs (all)/two.mjs': 'export const two = await 2;' },
    },
    'JSX needs no configuration, and follows a pragma or a tsconfig': {
      ending: 'tsx',
      spec: `import { isValidElement } from 'react'; import plain from '../jsx/plain.js';
        import pragma from '../jsx/pragma.jsx'; import configured from '../jsx/own/view';
        only(() => assert.deepEqual([isValidElement(<p />), plain.type, pragma, configured], [true, 'b', 'i', 'u']));`,
      files: {
        'jsx/plain.js': 'export default <b />;',
        'jsx/pragma.jsx': '/** @jsx h */ const h = (tag) => tag; export default <i />;',
        'jsx/own/view.tsx': 'const make = (tag) => tag; export default <u />;',
        'jsx/own/tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "make" } }',
      },
    },
    "a tsconfig's paths are followed": {
      spec: "import { three } from '@lib/three'; only(() => three === 3);",
      files: {
        'tsconfig.json': '\ufeff{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } } // note',
        'lib/three.ts': 'export const three: number = 3;',
      },
    },
    'CommonJS and ESM-only packages load': {
      spec: `import old, { named } from 'old'; import { modern } from 'modern';
        only(() => assert.deepEqual([old(), named, modern], [1, 2, 3]));`,
      files: {
        'node_modules/old/index.js': 'module.exports = Object.assign(() => 1, { named: 2 });',
        'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
        'node_modules/modern/main.js': 'export const modern = await 3;',
      },
    },
    'each file knows its own place': {
      spec: `import { folder, url } from '../lib/place';
        only(() => {
          assert.match(__dirname, /my projé.spécs \\(all\\)$/);
          assert.match(folder, /my projé.lib$/);
          assert.match(url, /^file:.*my%20proj%C3%A9.lib.place.ts$/);
        });`,
      files: { 'lib/place.ts': 'export const [folder, url] = [__dirname, import.meta.url];' },
    },
    'a module may make its own require and __dirname': {
      spec: `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);
        const __dirname = 'mine'; only(() => assert.deepEqual([require('os').EOL.at(-1), __dirname], ['\\n', 'mine']));`,
      runtimes: NODE,
    },
    'classes of one name in two files both keep it': {
      spec: `import { Box as Other } from '../lib/box'; class Box { static make() { return new Box(); } }
        only(() => assert.deepEqual([Box.name, Other.name], ['Box', 'Box']));`,
      files: { 'lib/box.ts': 'export class Box {}' },
    },
    'node:assert passes and fails alike everywhere': {
      spec: `import loose, { strict } from 'node:assert';
        only(async () => {
          loose.equal(1, '1');
          assert.deepEqual(new Map([[1, new Set([2])]]), new Map([[1, new Set([2])]]));
          for (const wrong of [() => strict.equal(1, '1'), () => assert(0), () => assert.match('a', /b/),
            () => assert.deepEqual({ a: [1] }, { a: [2] }), () => assert.deepEqual(new Date(1), new Date(2))])
            assert.throws(wrong, { name: 'AssertionError' });
          await assert.rejects(assert.rejects(async () => {}));
        });`,
    },
    'a page has the styles that the spec imports': {
      spec: "import './look.css'; only(() => getComputedStyle(document.body).marginTop === '3px');",
      files: { 'spécs (all)/look.css': 'body { margin: 3px }' },
      runtimes: ['web'],
    },
    'UTF-8 with a byte-order mark and CRLF is read': saved(`\ufeff${ACCENTED}`),
    'UTF-16 is read': saved(Buffer.from(`\ufeff${ACCENTED}`, 'utf16le')),
    'big-endian UTF-16 is read': saved(Buffer.from(`\ufeff${ACCENTED}`, 'utf16le').swap16()),
  },
  { prepare },
);
