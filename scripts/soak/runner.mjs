// Usage: node scripts/soak/runner.mjs CYCLES [hang]
// One test process of the soak. It tells its parent of each cycle. With `hang`, the last test but one waits to be killed.
import assert from 'node:assert/strict';
import path from 'node:path';
import { fixture } from 'penning/test';
import { checkout } from '../setup/folders.mjs';
import { descendants, isTaken, survivors } from './leftovers.mjs';

const DEFAULT_PORT = 9797;
const [cycles, hangs] = [Number(process.argv[2]), process.argv[3] === 'hang'];
const withApp = fixture({ app: path.join(checkout, 'test', 'apps', 'pages-plain') });
const tell = (message) => new Promise((resolve) => process.send(message, resolve));

async function act(app, text) {
  await app.page.evaluate(() => {
    const { document, api } = globalThis;
    document.body.innerHTML = '<input aria-label="Name"><button>Count</button>';
    document.querySelector('button').onclick = () => api.count(document.querySelector('input').value);
  });
  await app.page.getByLabel('Name').fill(text);
  await app.page.getByRole('button', { name: 'Count' }).click();
  assert.equal(await app.window.api.add(2, 3), 5);
  assert.deepEqual(await app.main.global.counts, { [text]: 1 });
}

/** Declares one test. Its function runs it, and gives what its app left. */
function declare(number) {
  let pid, port, processes;
  const test = withApp(async ({ app }) => {
    [pid, port] = [app.pid, app.address.port];
    await act(app, `cycle ${number}`);
    processes = await descendants(pid);
    if (hangs && number === cycles - 1) await tell({ hanging: true }).then(() => new Promise(() => {}));
  });
  return async () => {
    await test({ name: `cycle ${number}` });
    // Another launch may take the default port the moment that it is free.
    const ports = port !== DEFAULT_PORT && (await isTaken(port)) ? [port] : [];
    return { ports, processes: await survivors(processes, pid) };
  };
}

// As in a test file, all are declared first, so the fixture knows that more follow.
const tests = Array.from({ length: cycles }, (_, index) => declare(index + 1));
for (const test of tests) await tell(await test().catch((error) => ({ error: error.stack })));
