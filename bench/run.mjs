// `npm run bench [pattern]`: prints the figures of docs/performance.md, or only the rows that match.
import { createRequire } from 'node:module';
import os from 'node:os';
import { setUp } from '../scripts/setup.mjs';

setUp();
const require = createRequire(import.meta.url);
const wanted = new RegExp(process.argv[2] ?? '', 'i');
const PARTS = ['./suites', './versus', './trace', './scale', './heap', './cli', './idle'];

const { version } = require('playwright-core/package.json');
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()} ${os.arch()}, Node ${process.versions.node}, Playwright ${version}`,
);
const closeDisplay = await require('./tools').openDisplay();
try {
  for (const part of PARTS) await require(part)(wanted);
} finally {
  closeDisplay();
}
