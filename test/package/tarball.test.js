const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { brokenLinks } = require('../support/doc-links');
const { installedProject, pack } = require('../support/packed');
const { assertMainJobPassesIn } = require('./main-job');

const { tarball, files } = pack();
const project = installedProject({ link: ['tape', 'jquery'] });

test('Installed from the tarball, the package runs the main job through require and import', (t) => {
  assertMainJobPassesIn(t, project);
  t.end();
});

test('require and import give the very same exports', async (t) => {
  const probe = path.join(project, 'probe.mjs');
  fs.writeFileSync(probe, "export * from 'penning';");
  const imported = await import(pathToFileURL(probe));
  const required = createRequire(probe)('penning');

  t.deepEqual(Object.keys(imported).sort(), Object.keys(required).sort());
  t.equal(typeof imported.PenningError, 'function');
  t.equal(imported.PenningError, required.PenningError, 'so instanceof works across the two');
});

test('The tarball holds the build and the docs, and nothing of the fallback Electron', (t) => {
  const read = (file) => fs.readFileSync(path.join(project, 'node_modules', 'penning', file), 'utf8');
  const outsideDist = files.filter((file) => !/^(dist|docs)\//.test(file));
  const namingTheCarrier = files.filter((file) => read(file).includes('wingconsole'));

  t.deepEqual(outsideDist.sort(), ['LICENSE', 'README.md', 'harness.js', 'package.json']);
  t.deepEqual(namingTheCarrier, []);
  t.end();
});

test('The whole manual is installed, and none of its links leaves the package', (t) => {
  const docs = fs.readdirSync(path.join(__dirname, '..', '..', 'docs')).map((name) => `docs/${name}`);
  t.deepEqual(files.filter((file) => file.startsWith('docs/')).sort(), docs.sort());
  const pages = files.filter((file) => file.endsWith('.md'));
  t.deepEqual(
    pages.flatMap((page) => brokenLinks(path.join(project, 'node_modules', 'penning', page))),
    [],
  );
  t.end();
});

test('publint has nothing to say', async (t) => {
  const { publint } = await import('publint');
  const { messages } = await publint({ pack: { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer } });
  t.deepEqual(messages, []);
});

test('arethetypeswrong finds no problem', (t) => {
  const attw = path.join(__dirname, '..', '..', 'node_modules', '.bin', 'attw');
  // Like Vitest itself, penning/vitest cannot be required.
  const { status, stdout, stderr } = spawnSync(
    attw,
    [tarball, '--no-definitely-typed', '--no-color', '--exclude-entrypoints', 'vitest'],
    {
      encoding: 'utf8',
    },
  );
  t.match(stdout + stderr, /No problems found/);
  t.equal(status, 0);
  t.end();
});
