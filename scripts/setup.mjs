// This runs on a fresh clone, so it and everything it imports use Node's built-in modules only.
import path from 'node:path';
import { run } from './setup/command.mjs';
import { electronVersion, findElectron } from './setup/electron.mjs';
import { checkout } from './setup/folders.mjs';
import { installNodeVersions } from './setup/node-versions.mjs';
import { installNpmPackages } from './setup/npm-packages.mjs';
import { installSystemPackages } from './setup/system-packages.mjs';

/**
 * Installs whatever is missing, builds dist/, prints which Electron will run, and sets PENNING_ELECTRON
 * for this process and its children. On failure it prints the reason and exits with code 1.
 * Load npm packages, and `penning` itself, only after this returns.
 *
 * @param {{ chromium?: boolean, nodes?: boolean, types?: boolean }} [needs] Chromium too; each supported Node too;
 *   declarations in the build too.
 * @returns {{ path: string, version: string, source: string, nodes: object[] }} The Electron, and those Nodes.
 */
export function setUp({ chromium = false, nodes = false, types = false } = {}) {
  try {
    installNpmPackages(checkout);
    const electron = findElectron(checkout);
    installSystemPackages(electron.path, { chromium });
    const version = electronVersion(electron.path);
    console.error(`Electron ${version} (${electron.source}): ${electron.path}`);
    process.env.PENNING_ELECTRON = electron.path;

    const build = path.join(checkout, 'scripts', 'build.mjs');
    run(process.execPath, types ? [build, '--types'] : [build], { cwd: checkout });
    return { ...electron, version, nodes: nodes ? installNodeVersions() : [] };
  } catch (error) {
    console.error(`Set-up failed. ${error.message}`);
    process.exit(1);
  }
}
