import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Runs a program to its end, with its output on stderr, and throws unless it succeeds. */
export function run(program, args, options = {}) {
  const { error, status, signal } = spawnSync(program, args, { stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  const reason = error?.message ?? (signal ? `ended by ${signal}` : `exit code ${status}`);
  throw new Error(`\`${[program, ...args].join(' ')}\` failed (${reason}).`, { cause: error });
}

/** Runs npm, which on Windows is a batch file and so needs a shell: pass it fixed words only. */
export function npm(args, options = {}) {
  run('npm', args, { shell: process.platform === 'win32', ...options });
}

/** Downloads an npm package into an empty folder, running none of its scripts, and gives the tarball's path. */
export function fetchTarball(spec, folder) {
  npm(['pack', spec, '--ignore-scripts', '--prefer-offline', '--loglevel=error'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 2],
  });
  return path.join(folder, fs.readdirSync(folder)[0]);
}
