const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const esbuild = require('esbuild');
const { serveFolders } = require('../../support/todomvc');

/** Bundles test/apps/foreign-<name> once, and gives a function that serves it. */
function bundled(name, entries) {
  const source = path.join(__dirname, '..', '..', 'apps', `foreign-${name}`);
  const outdir = fs.mkdtempSync(path.join(os.tmpdir(), `penning-${name}-`));
  process.on('exit', () => fs.rmSync(outdir, { recursive: true, force: true }));
  const entryPoints = entries.map((entry) => path.join(source, entry));
  esbuild.buildSync({ entryPoints, outdir, bundle: true, loader: { '.ttf': 'file' } });
  return () => serveFolders({ '/': source, '/built': outdir });
}

module.exports = { bundled };
