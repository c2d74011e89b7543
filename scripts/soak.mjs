// Usage: node scripts/soak.mjs [cycles]
// Runs tests through the fixture on a busy machine, kills one more runner in mid-test, and looks for what is left. It needs `ps`.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { setUp } from './setup.mjs';
import { checkout } from './setup/folders.mjs';
import { entries, processesNaming } from './soak/leftovers.mjs';

const AT_A_TIME = 4;
/** A watchdog cleans up after its runner has gone, so that is waited for. */
const CLEANUP_LIMIT = 15_000;

const [count = '200'] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(count)) {
  console.error(`The count must be a whole number above 0, not "${count}".\nUsage: npm run soak -- [cycles]`);
  process.exit(1);
}
const cycles = Number(count);

setUp();

// Whatever appears in these folders is the soak's own.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'soak-'));
const [temporary, home] = ['tmp', 'home'].map((name) => path.join(scratch, name));
for (const folder of [temporary, home]) fs.mkdirSync(folder);
if (process.env.DISPLAY) process.env.XAUTHORITY ??= path.join(os.homedir(), '.Xauthority');
Object.assign(process.env, { TMPDIR: temporary, HOME: home });
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const left = { processes: [], ports: [], 'files or folders': [] };
const describe = ({ name, pid }) => `${name} (pid ${pid})`;
let [finished, failed] = [0, 0];

function fail(text) {
  failed++;
  console.error(text);
}

/** Runs `count` cycles in a process of their own. With `kill`, it gets SIGKILL while one test is still to come. */
async function run(count, kill = false) {
  const script = path.join(checkout, 'scripts', 'soak', 'runner.mjs');
  const runner = fork(script, [String(count), ...(kill ? ['hang'] : [])], { cwd: scratch });
  runner.on('message', ({ hanging, error, ports = [], processes = [] }) => {
    if (hanging) return runner.kill('SIGKILL');
    if (error) fail(`A cycle failed: ${error}`);
    left.ports.push(...ports);
    left.processes.push(...processes.map(describe));
    if (!kill && ++finished % 20 === 0) console.error(`${finished} of ${cycles}`);
  });
  const [code, signal] = await once(runner, 'close');
  if (kill ? !runner.killed : code !== 0) fail(`A runner ended with ${signal ?? code}`);
}

const shares = Array.from({ length: AT_A_TIME }, (_, index) => Math.floor((cycles + index) / AT_A_TIME));
const busyLoop = new Worker('for (;;);', { eval: true });
const start = performance.now();
await Promise.all(shares.map((share) => run(share)));
const seconds = Math.round((performance.now() - start) / 1000);
await run(2, true);
await busyLoop.terminate();

const deadline = performance.now() + CLEANUP_LIMIT;
while ((await processesNaming(scratch)).length > 0 && performance.now() < deadline) await setTimeout(100);
left.processes.push(...(await processesNaming(scratch)).map(describe));
left['files or folders'].push(
  ...entries(temporary),
  ...entries(path.join(home, '.cache', 'penning', 'servers')),
);

const totals = Object.entries(left).map(([kind, items]) => `${items.length} ${kind}`);
const leftovers = Object.values(left).flat();
console.log(
  `${cycles} cycles, ${AT_A_TIME} at a time, in ${seconds} s, then a killed runner: ${failed} failed`,
);
console.log(`Left behind: ${totals.join(', ')}`);
for (const item of leftovers) console.log(`  ${item}`);
if (failed > 0 || leftovers.length > 0) process.exitCode = 1;
