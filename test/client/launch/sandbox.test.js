const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { flow } = require('penning/flow');
const { plainApp, launched, scratch, writeFiles, failureOf } = require('./fixtures');

/** A user who is not root, and an Electron that prints `fault` and exits unless it gets `--no-sandbox`. */
function system(t, fault = 'FATAL: No usable sandbox!') {
  t.capture(process, 'getuid', () => 1000);
  const warnings = t.capture(process, 'emitWarning');
  const folder = writeFiles(scratch(t), {
    electron: `#!/bin/sh
      case "$*" in *--no-sandbox*) echo off >> "$0.runs"; exec "$PENNING_ELECTRON" "$@";; esac
      echo on >> "$0.runs"; echo '${fault}' >&2; exit 1`,
  });
  const program = path.join(folder, 'electron');
  const runs = () => fs.readFileSync(`${program}.runs`, 'utf8').trim().split('\n');
  return { program, runs, warnings: () => warnings().map(({ args }) => args[1].code) };
}

test('A launch from source goes on without a sandbox that cannot start, and warns once', async (t) => {
  const { program, runs, warnings } = system(t);
  const options = { app: plainApp, path: program };
  for (const app of [await launched(t, options), await launched(t, options)])
    t.equal(await app.window.document.title._until(), 'Plain');
  t.deepEqual(runs(), ['on', 'off', 'off']);
  t.deepEqual(warnings(), ['PENNING_NO_SANDBOX']);
  const refusal = await failureOf(launch_electron({ ...options, chromiumSandbox: true }));
  t.match(refusal.message, /AppArmor.*chromiumSandbox: false/);
  t.deepEqual(runs().slice(3), ['on'], 'chromiumSandbox: true forbids it');
});

test('A flow can insist on the sandbox', async (t) => {
  const { program, runs } = system(t);
  const web = flow({ electron: program, chromiumSandbox: true });
  t.match((await failureOf(web.goto('about:blank').end())).message, /sandbox cannot start/);
  t.deepEqual(runs(), ['on']);
});

test('A packaged app keeps its sandbox, and fails', async (t) => {
  const { program, runs } = system(t);
  t.match((await failureOf(launch_electron({ executable: program }))).message, /sandbox cannot start/);
  t.deepEqual(runs(), ['on']);
});

test('Another fault gets no second try', async (t) => {
  const { program, runs } = system(t, 'out of memory');
  t.match((await failureOf(launch_electron({ app: plainApp, path: program }))).message, /out of memory/);
  t.deepEqual(runs(), ['on']);
});
