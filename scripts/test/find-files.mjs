import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../setup/folders.mjs';

function testsUnder(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const child = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testsUnder(child);
    return entry.name.endsWith('.test.js') ? [child] : [];
  });
}

/** The named files, and each *.test.js under the named folders. A name that gives no test is an error. */
export function findTestFiles(names) {
  const files = names.flatMap((name) => {
    const location = path.resolve(name);
    if (!fs.existsSync(location)) throw new Error(`There is no file or folder ${name}.`);
    const found = fs.statSync(location).isDirectory() ? testsUnder(location).sort() : [location];
    if (found.length === 0) throw new Error(`There is no *.test.js file under ${name}.`);
    return found;
  });
  return [...new Set(files)];
}

/** Where the longest files are, the longest first. */
const LONG = [
  'test/package/git',
  'test/playwright/both',
  'test/page/act/',
  'test/package/',
  'test/page/',
  'test/protocol/limits/',
  'test/types/',
];

/** Puts the long files first, so that none is left to run alone at the end. The others keep their order. */
export function longestFirst(files) {
  const rank = (file) => {
    const index = LONG.findIndex((start) => file.startsWith(path.join(checkout, start)));
    return index < 0 ? LONG.length : index;
  };
  return files.toSorted((a, b) => rank(a) - rank(b));
}

/** Short files that between them cover the client, the launcher and the server in plain Node. */
export const ON_EVERY_NODE = [
  'test/chain/conformance/node.unit.test.js',
  'test/client/connect.test.js',
  'test/client/main-job.test.js',
  'test/client/transport/connection.unit.test.js',
  'test/server/guards.unit.test.js',
  'test/server/malformed.unit.test.js',
  'test/server/switch.test.js',
  'test/testing/expect/values.unit.test.js',
].map((name) => path.join(checkout, name));
