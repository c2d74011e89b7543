// `npm run test:quick`: builds, then runs every *.unit.test.js. It sets up neither Electron nor Chromium.
import path from 'node:path';
import { run } from './setup/command.mjs';
import { checkout } from './setup/folders.mjs';
import { installNpmPackages } from './setup/npm-packages.mjs';
import { findTestFiles } from './test/find-files.mjs';
import { conclude, runFiles } from './test/run-files.mjs';

installNpmPackages(checkout);
run(process.execPath, [path.join(checkout, 'scripts', 'build.mjs')], { cwd: checkout });
const files = findTestFiles([path.join(checkout, 'test')]);
conclude(await runFiles(files.filter((file) => file.endsWith('.unit.test.js'))));
