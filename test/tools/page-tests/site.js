// Writes pages of tests into a project, and runs many in one launch.
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { newProject } = require('../cli/penning');

const HARNESS = '<script src="node_modules/penning/harness.js"></script>';

/** Writes each file, a text or a Buffer, under `folder`. */
function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** The files of the page `name`. `before` and `after` are HTML around the harness and the test script. */
function pageFiles(name, { script = '', before = '', after = '', files }) {
  return {
    [`${name}.html`]: `<!doctype html>\n<meta charset="utf-8">${before}\n${HARNESS}<script src="${name}.js"></script>${after}`,
    [`${name}.js`]: script,
    ...files,
  };
}

/** A project that holds examples/page-tests, and the packages that it needs. */
function exampleProject() {
  const project = newProject();
  fs.cpSync(path.join(__dirname, '..', '..', '..', 'examples', 'page-tests'), project.folder, {
    recursive: true,
  });
  const jquery = path.dirname(require.resolve('jquery/package.json'));
  fs.symlinkSync(jquery, path.join(project.folder, 'node_modules', 'jquery'), 'junction');
  return project;
}

/** Each failure of a page's result, as `test: [hook: ]message`. */
const failuresOf = ({ tests }) =>
  tests.flatMap(({ name, problems }) =>
    problems.map(({ during, message }) => [name, during, message].filter(Boolean).join(': ')),
  );

/**
 * Declares a test for each case, a page as `pageFiles` takes it, under its title. All run in one launch. With `fails`,
 * the page's failures must match that pattern; without, it must pass. `check(t, result)` may look further.
 */
function testPages(cases, args = []) {
  const entries = Object.entries(cases);
  const broken = entries.some(([, { fails }]) => fails);
  let results;
  test(`a run of ${entries.length} pages ends with ${Number(broken)}`, async (t) => {
    const project = newProject();
    t.teardown(project.dispose);
    entries.forEach(([, page], index) => writeFiles(project.folder, pageFiles(`p${index}`, page)));
    const names = entries.map((_, index) => `p${index}`);
    const { status, json, stderr } = await project.run(['test', '--json', ...args, ...names]);
    t.equal(status, Number(broken));
    t.equal(stderr, '');
    results = json.data.files;
  });
  entries.forEach(([title, { fails, check }], index) => {
    test(title, async (t) => {
      const result = results[index];
      t.match(failuresOf(result).join('\n'), fails ?? /^$/);
      if (!fails) t.deepEqual([...new Set(result.tests.map(({ status }) => status))], ['passed']);
      check?.(t, result);
    });
  });
}

module.exports = { HARNESS, exampleProject, failuresOf, pageFiles, testPages, writeFiles };
