// Usage: node scripts/test.mjs [files or folders]
import path from 'node:path';
import { setUp } from './setup.mjs';
import { checkout } from './setup/folders.mjs';
import { findTestFiles, longestFirst, ON_EVERY_NODE } from './test/find-files.mjs';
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
const repeated = files.filter((file) => ON_EVERY_NODE.includes(file));
const types = includes('types') || includes('package');
const { nodes } = setUp({ chromium: true, nodes: repeated.length > 0, types });
const repeats = nodes.flatMap((node) => repeated.map((file) => ({ file, node })));
conclude(await runFiles([...longestFirst(files), ...repeats]));
