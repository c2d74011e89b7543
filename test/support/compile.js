const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const checkout = path.join(__dirname, '..', '..');

/**
 * Type-checks `files` (name to source) in a temporary project that has the built package installed.
 * Gives tsc's output, which is empty when they compile.
 */
async function compile(files, options) {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-types-'));
  const install = (name, source) =>
    fs.symlinkSync(source, path.join(project, 'node_modules', name), 'junction');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    ...options,
  };
  try {
    fs.mkdirSync(path.join(project, 'node_modules'));
    install('penning', checkout);
    for (const name of [
      '@types',
      '@jest',
      '@playwright',
      'vitest',
      'electron',
      'electron-playwright-helpers',
    ])
      install(name, path.join(checkout, 'node_modules', name));
    const all = { ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) };
    for (const [name, text] of Object.entries(all)) fs.writeFileSync(path.join(project, name), text);
    return await new Promise((resolve) => {
      execFile(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: project }, (error, stdout) =>
        resolve(stdout || (error?.message ?? '')),
      );
    });
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
}

module.exports = { compile };
