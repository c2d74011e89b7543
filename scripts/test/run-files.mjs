import { spawn } from 'node:child_process';
import path from 'node:path';
import { checkout } from '../setup/folders.mjs';
import { judge } from './verdict.mjs';

/** Tests spend part of their time waiting, so it takes three to keep two cores busy. */
const FILES_AT_ONCE = 3;
const DEADLINE_MS = 5 * 60 * 1000;
const PIPE_GRACE_MS = 2000;

function runFile(file, binary, deadline) {
  const child = spawn(binary, [file], { cwd: checkout, stdio: ['ignore', 'pipe', 'pipe'] });
  const run = { stdout: '', output: '', timedOut: false };
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
  const pipes = [child.stdout, child.stderr.setEncoding('utf8')];
  for (const pipe of pipes) pipe.on('data', (text) => (run.output += text));

  const timer = setTimeout(() => {
    run.timedOut = true;
    child.kill('SIGKILL');
  }, deadline);
  child.on('exit', () => {
    clearTimeout(timer);
    // A process that the test left behind may hold the pipes open for ever.
    setTimeout(() => pipes.forEach((pipe) => pipe.destroy()), PIPE_GRACE_MS).unref();
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) => resolve({ ...run, code, signal }));
  });
}

/**
 * Runs each file as its own process, prints a line for it and all its output if it fails, and adds up.
 * In place of a path, `{ file, node: { version, path } }` runs a file on another Node.
 */
export async function runFiles(files, { deadline = DEADLINE_MS, print = console.log } = {}) {
  const waiting = files.map((file) => (typeof file === 'string' ? { file } : file));
  const total = { passed: 0, failed: 0, failures: [] };

  async function work() {
    while (waiting.length > 0) {
      const { file, node } = waiting.shift();
      const started = performance.now();
      const run = await runFile(file, node?.path ?? process.execPath, deadline);
      const { passed, failed, problems } = judge(run);
      const name = path.relative(checkout, file) + (node ? ` on Node ${node.version}` : '');
      const seconds = ((performance.now() - started) / 1000).toFixed(1);
      const facts = [`${passed} ok`, ...problems, `${seconds} s`].join(', ');
      print(`${failed === 0 ? 'pass' : 'FAIL'}  ${name} (${facts})`);
      total.passed += passed;
      total.failed += failed;
      if (failed === 0) continue;
      total.failures.push(name);
      print(run.output.trimEnd().replace(/^/gm, '    '));
    }
  }

  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  return total;
}

/** Prints the closing lines and sets the exit code. */
export function conclude({ passed, failed, failures }) {
  if (failures.length > 0) console.log(`\nFailed: ${failures.join(', ')}`);
  console.log(`\n${passed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}
