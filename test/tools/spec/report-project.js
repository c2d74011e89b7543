// A project of spec files, for the tests of --watch, --shard, --report and --check.
const fs = require('node:fs');
const path = require('node:path');
const { newProject } = require('../cli/penning');

const checkout = path.join(__dirname, '..', '..', '..');

/** A spec file that has the steps `Given.value(x)` and `Then.is(x)`, and then `body`. */
const specWith = (body) => `// @ts-nocheck
import assert from 'node:assert/strict';
import { steps } from 'penning/spec';
const { Given, Then, scenario } = steps({
  given: { value: (value) => value },
  then: { is: (value, wanted) => assert.equal(value, wanted) },
});
${body}
`;

/** A spec file with one scenario, which passes. */
const PASSING = specWith("scenario('holds', Given.value(1), Then.is(1));");

/** What `newProject` gives, with `files` in it and the checkout's `packages` linked. */
function specProject(files, packages = []) {
  const project = newProject();
  const at = (name) => path.join(project.folder, name);
  const place = (name) => (fs.mkdirSync(path.dirname(at(name)), { recursive: true }), at(name));
  const write = (name, content) => fs.writeFileSync(place(name), content);
  const read = (name) => fs.readFileSync(at(name), 'utf8');
  for (const [name, content] of Object.entries(files)) write(name, content);
  for (const name of packages)
    fs.symlinkSync(path.join(checkout, 'node_modules', name), place(`node_modules/${name}`), 'junction');
  return { ...project, at, write, read, results: () => JSON.parse(read('report/results.json')) };
}

module.exports = { PASSING, specProject, specWith };
