const path = require('node:path');
const { readFileSync } = require('node:fs');
const { execFile, spawnSync } = require('node:child_process');
const { promisify } = require('node:util');
const test = require('tape');
const { launch_electron } = require('penning');
const { scratch, writeFiles, failureOf } = require('./fixtures');

/** A stand-in for Electron that says which one it is, and exits. */
const binary = (name) => `#!/bin/sh\necho "ran ${name}" >&2\nexit 1\n`;
const installed = (project, name) => ({
  [`${project}/node_modules/electron/package.json`]: '{}',
  [`${project}/node_modules/electron/path.txt`]: 'electron',
  [`${project}/node_modules/electron/dist/electron`]: binary(name),
});

async function attempt(folder, { env, ...options } = {}) {
  const launching = launch_electron({
    cwd: path.join(folder, 'tests'),
    app: '../app',
    headless: false,
    env: { PENNING_ELECTRON: undefined, PATH: path.join(folder, 'bin'), ...env },
    ...options,
  });
  return (await failureOf(launching)).message;
}

const project = (t, files) => writeFiles(scratch(t), { 'app/index.js': '', 'tests/a.js': '', ...files });

test('Electron is taken from path, PENNING_ELECTRON, the package, then PATH', async (t) => {
  const folder = project(t, {
    given: binary('given'),
    variable: binary('variable'),
    'bin/electron': binary('PATH'),
  });
  t.match(await attempt(folder), /ran PATH/);
  writeFiles(folder, installed('tests', "the tests' package"));
  t.match(await attempt(folder), /ran the tests' package/);
  writeFiles(folder, installed('app', "the app's package"));
  t.match(await attempt(folder), /ran the app's package/);
  const env = { PENNING_ELECTRON: path.join(folder, 'variable') };
  t.match(await attempt(folder, { env }), /ran variable/);
  t.match(await attempt(folder, { env, path: '../given' }), /ran given/);
});

test('With no Electron, the error lists every place that was tried', async (t) => {
  const message = await attempt(project(t));
  t.match(message, /PENNING_ELECTRON: not set/);
  t.match(message, /the electron package: not installed for .*app or .*tests/);
  t.match(message, /PATH: no electron in .*bin/);
  t.match(message, /npm install --save-dev electron/);
});

test('The shim that npx puts on PATH is no binary when its package has none', async (t) => {
  const folder = project(t, {
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/index.js': 'throw new Error("no network")',
    'node_modules/.bin/electron': binary('the shim'),
  });
  const message = await attempt(folder, { env: { PATH: path.join(folder, 'node_modules/.bin') } });
  t.match(message, /PATH: .*electron belongs to a package with no binary/);
});

test('A wrong PENNING_ELECTRON is an error, not a reason to run another Electron', async (t) => {
  const folder = project(t, { 'bin/electron': binary('PATH') });
  const message = await attempt(folder, { env: { PENNING_ELECTRON: path.join(folder, 'absent') } });
  t.match(message, /named by PENNING_ELECTRON, does not exist/);
});

test('A package that fetches its binary when required does so once, in another process', async (t) => {
  const folder = project(t, {
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/index.js': `
      const fs = require('fs');
      fs.appendFileSync(__dirname + '/parents', process.ppid + ';');
      fs.mkdirSync(__dirname + '/dist');
      fs.writeFileSync(__dirname + '/dist/electron', ${JSON.stringify(binary('fetched'))}, { mode: 0o755 });
      fs.writeFileSync(__dirname + '/path.txt', 'electron');`,
  });
  for (const message of await Promise.all([attempt(folder), attempt(folder)]))
    t.match(message, /ran fetched/);
  t.equal(readFileSync(path.join(folder, 'node_modules/electron/parents'), 'utf8'), `${process.pid};`);
});

test('A package that cannot fetch its binary gives its reason, and PATH is tried', async (t) => {
  const folder = project(t, {
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/index.js': 'throw new Error("no network")',
  });
  const message = await attempt(folder);
  t.match(message, /electron has no binary \(Error: no network\)/);
  t.match(message, /Try that again with node ".*install\.js"/);
  t.doesNotMatch(message, /npm install/, 'the package is installed already');
  t.match(await attempt(writeFiles(folder, { 'bin/electron': binary('PATH') })), /ran PATH/);
});

const slowPackage = {
  'node_modules/electron/package.json': '{}',
  'node_modules/electron/dist/electron': binary('half a binary'),
  'node_modules/electron/index.js': `
    const fs = require('fs');
    fs.appendFileSync(__dirname + '/downloads', 'x');
    setTimeout(() => {
      fs.writeFileSync(__dirname + '/dist/electron', ${JSON.stringify(binary('fetched'))});
      fs.writeFileSync(__dirname + '/path.txt', 'electron');
    }, 500);`,
};

test('Test processes share one download, and none runs a binary that is half unpacked', async (t) => {
  const folder = project(t, slowPackage);
  const script = `require(process.argv[1])
    .launch_electron({ app: 'app', headless: false, env: { PENNING_ELECTRON: undefined } })
    .catch((error) => console.log(error.message))`;
  const run = () =>
    promisify(execFile)(process.execPath, ['-e', script, require.resolve('penning')], { cwd: folder });
  for (const { stdout } of await Promise.all([run(), run(), run()])) t.match(stdout, /ran fetched/);
  t.equal(readFileSync(path.join(folder, 'node_modules/electron/downloads'), 'utf8'), 'x');
});

test('The lock of a process that died in its download is taken over', async (t) => {
  const lock = { 'node_modules/electron/penning-download.lock': String(spawnSync('true').pid) };
  t.match(await attempt(project(t, { ...slowPackage, ...lock })), /ran fetched/);
});
