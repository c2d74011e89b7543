// Runs the code blocks of a Markdown page as tape tests. A block's info string says how:
//
//   js              the body of an async function that sees `assert`, `require` and the test's `scope`
//   js script       a whole program, run by Node in `cwd`; it must exit with 0
//   ts              a module that must compile against the built package
//   sh run          run by sh in `cwd` with `env`; it must exit with 0
//   sh fails        the same, but it must exit with 1, and its output need only be a part of what it prints
//   <any> file=F    saved as F in `cwd`; a `diff` replaces one line of F
//   <any> output    what the block before it prints, or the message of the error that it throws
//   <any> from=F    an excerpt of the file F, relative to the checkout
//
// Other blocks (sh, text, json) are not run.
const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { compile } = require('./compile');
const { environment } = require('./node-script');

const checkout = path.join(__dirname, '..', '..');
const AsyncFunction = (async () => {}).constructor;
const compact = (json) => JSON.stringify(JSON.parse(json));
const unindented = (text) => text.replace(/^ +/gm, '');
const read = (file) => fs.readFileSync(path.join(checkout, file), 'utf8').replaceAll('\r\n', '\n');

/** The blocks of a page, each as `{ language, mode, code, place, section, output }`. */
function readExamples(page) {
  const text = read(page);
  const examples = [];
  for (const match of text.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)) {
    const [, language, mode, code] = match;
    const before = text.slice(0, match.index);
    const place = `${page}:${before.split('\n').length}`;
    const section = before.match(/(?<=^## ).*/gm)?.at(-1);
    if (mode === 'output') examples.at(-1).output = language === 'json' ? compact(code) : code.trim();
    else examples.push({ language, mode, code, place, section });
  }
  return examples;
}

async function runBody(t, { code, output }, { scope }) {
  const names = { assert, require, ...scope };
  const run = new AsyncFunction(...Object.keys(names), `'use strict'; {\n${code}}`);
  const error = await run(...Object.values(names)).then(
    () => undefined,
    (thrown) => thrown,
  );
  if (output === undefined) t.error(error, 'it runs to its end');
  else t.equal(error?.message, output);
}

async function runProgram(t, [program, ...args], { mode, output }, { cwd = checkout, env }) {
  const options = { cwd, env: environment(env), timeout: 60_000 };
  const { error, stdout } = await new Promise((resolve) => {
    execFile(program, args, options, (error, stdout) => resolve({ error, stdout }));
  });
  if (mode === 'fails') {
    t.equal(error?.code, 1, 'it exits with 1');
    t.ok(unindented(stdout).includes(output), 'it prints the output');
    return;
  }
  t.error(error, 'it exits with 0');
  if (error) t.comment(stdout.replace(/^/gm, '| '));
  if (output !== undefined) t.equal(stdout.trim(), output);
}

function checkExcerpt(t, { code, mode }) {
  const file = mode.slice('from='.length);
  t.ok(unindented(read(file)).includes(unindented(code)), `${file} has this text`);
}

function saveFile(t, { language, mode, code }, { cwd }) {
  const file = path.join(cwd, mode.slice('file='.length));
  if (language !== 'diff') return fs.writeFileSync(file, code);
  const [removed, added] = code.split('\n').map((line) => line.slice(1));
  const parts = fs.readFileSync(file, 'utf8').split(removed);
  t.equal(parts.length, 2, 'the file has the removed line, once');
  fs.writeFileSync(file, parts.join(added));
}

const runShell = (t, example, setting) => runProgram(t, ['sh', '-ec', example.code], example, setting);

const RUNNERS = {
  js: runBody,
  'js script': (t, example, setting) =>
    runProgram(t, [process.execPath, '-e', example.code], example, setting),
  'sh run': runShell,
  'sh fails': runShell,
};

function runnerFor({ language, mode, place }) {
  if (mode.startsWith('from=')) return checkExcerpt;
  if (mode.startsWith('file=')) return saveFile;
  const runner = RUNNERS[`${language} ${mode}`.trim()];
  if (!runner && (mode || language === 'javascript')) throw new Error(`${place}: unknown kind of block.`);
  return runner;
}

/**
 * Declares one test for each example of `page`, a path from the checkout's root. `prepare(example)` runs
 * before each and gives `{ scope, cwd, env }`, all optional. An example's `section` is the `##` heading above it.
 */
function testExamples(page, prepare = () => ({})) {
  const examples = readExamples(page);
  for (const example of examples) {
    const runner = runnerFor(example);
    if (!runner) continue;
    test(`the example at ${example.place} holds`, async (t) => runner(t, example, await prepare(example)));
  }
  const typed = examples.filter(({ language, mode }) => language === 'ts' && !mode);
  if (typed.length === 0) return;
  test(`the TypeScript examples of ${page} compile`, async (t) => {
    const files = typed.map(({ place, code }) => [`${place.replace(/\W/g, '-')}.mts`, code]);
    t.equal(await compile(Object.fromEntries(files)), '');
  });
}

module.exports = { readExamples, testExamples };
