// Writes spec files into a project, and runs many with one command.
const test = require('tape');
const { newProject } = require('../cli/penning');
const { failuresOf, writeFiles } = require('../page-tests/site');

/** One line, so that a spec's own text starts on line 2. `does` and `holds` run the function that they are given. */
const PRELUDE = [
  "import assert from 'node:assert/strict';",
  "import { freePorts, steps } from 'penning/spec';",
  'const definitions = { given: { value: (value) => value }, when: { does: (s, f) => f(s) }, then: { holds: (s, f) => f(s) } };',
  'const { Given, When, Then, scenario, check } = steps(definitions);',
  "const only = (body) => check('it', Given.value({}), body);",
  'const later = (ms) => new Promise((resolve) => setTimeout(resolve, ms));\n',
].join(' ');

const ALL = ['node', 'web', 'pure'];
const NODE = ['node', 'pure'];

/**
 * Declares a test for each case, under its title. A case has a `spec`, which follows the prelude, or a whole `source`,
 * and may have `ending`, `files` and `runtimes`. With `fails`, its failures must match that pattern; without, it must
 * pass. `check(t, result)` may look further. Each runtime takes all its cases in one run.
 */
function testSpecs(cases, { args = [], prepare } = {}) {
  const entries = Object.entries(cases).map(([title, each], index) => ({
    title,
    file: `spécs (all)/s${index}.spec.${each.ending ?? 'ts'}`,
    runtimes: ALL,
    ...each,
  }));
  const results = [];
  test(`the exit code tells how ${entries.length} specs ended`, async (t) => {
    const project = newProject();
    t.teardown(project.dispose);
    prepare?.(project.folder);
    for (const { file, spec, source, files } of entries)
      writeFiles(project.folder, { [file]: source ?? PRELUDE + spec, ...files });
    const runs = ALL.map(async (runtime) => {
      const chosen = entries.filter(({ runtimes }) => runtimes.includes(runtime));
      if (chosen.length === 0) return;
      const command = ['spec', '--json', '--runtime', runtime, ...args, ...chosen.map(({ file }) => file)];
      const { status, json, stderr } = await project.run(command);
      t.deepEqual([status, stderr], [Number(chosen.some(({ fails }) => fails)), ''], runtime);
      results.push(...json.data.files);
    });
    await Promise.all(runs);
  });
  for (const { title, file, runtimes, fails, check } of entries) {
    test(title, async (t) => {
      for (const runtime of runtimes) {
        const result = results.find((each) => each.file === file && each.runtime === runtime);
        const statuses = new Set(result.tests.map(({ status }) => status));
        t.match(failuresOf(result).join('\n'), fails ?? /^$/, runtime);
        if (fails) t.ok(statuses.has('failed'), runtime);
        else t.deepEqual([...statuses], ['passed'], runtime);
        check?.(t, result);
      }
    });
  }
}

/** A `check` that the spec printed these lines. */
const prints =
  (...lines) =>
  (t, { output }) =>
    t.deepEqual(output.trimEnd().split('\n'), lines);

module.exports = { NODE, PRELUDE, prints, testSpecs };
