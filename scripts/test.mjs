// Usage: node scripts/test.mjs [files or folders]
import path from 'node:path';
import { setUp } from './setup.mjs';
import { checkout } from './setup/folders.mjs';
import { findTestFiles, longestFirst } from './test/find-files.mjs';
import { conclude, runFiles } from './test/run-files.mjs';

const suite = path.join(checkout, 'test');
const names = process.argv.slice(2);

let files;
try {
  files = findTestFiles(names.length > 0 ? names : [suite]);
} catch (error) {
  console.error(`${error.message}\nUsage: npm test -- [files or folders]`);
  process.exit(1);
}

const includes = (folder) => files.some((file) => file.startsWith(path.join(suite, folder, path.sep)));
setUp({ chromium: true, types: includes('types') || includes('package') });
conclude(await runFiles(longestFirst(files)));
