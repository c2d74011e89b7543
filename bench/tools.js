// Starts the bench app under each tool, on one display that both share.
const { execFile, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const { launch_electron } = require('penning');
const { _electron } = require('playwright-core');

const APP = path.join(__dirname, 'app');

/** Makes sure that there is a display, and gives the function that ends one which was started here. */
async function openDisplay() {
  if (process.platform !== 'linux' || process.env.DISPLAY) return () => {};
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x1024x24', '-noreset'];
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
  process.env.DISPLAY = `:${String(await once(xvfb.stdout, 'data')).trim()}`;
  return () => {
    delete process.env.DISPLAY;
    xvfb.kill();
  };
}

const penning = (options) => launch_electron({ app: APP, timeout: 60_000, ...options });

const penningInRenderer = () =>
  penning({ inject: false, env: { BENCH_PENNING: path.join(__dirname, '..') } });

/** Like Penning's, each launch has its own user data, which is removed afterwards. */
function profile() {
  const data = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-bench-'));
  const switches = [`--user-data-dir=${data}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  return { switches, remove: () => fs.rmSync(data, { recursive: true, force: true }) };
}

/** Runs this many tests in one app with no tool at all. */
async function bare(tests) {
  const { switches, remove } = profile();
  const env = { ...process.env, BENCH_TESTS: tests };
  const args = [path.join(APP, 'bare.js'), ...switches];
  await promisify(execFile)(process.env.PENNING_ELECTRON, args, { env }).finally(remove);
}

async function playwright() {
  const { switches, remove } = profile();
  const args = ['-r', path.join(__dirname, 'playwright-shim.js'), APP, ...switches];
  const app = await _electron.launch({ executablePath: process.env.PENNING_ELECTRON, args });
  const page = await app.firstWindow();
  await page.waitForLoadState();
  const close = () => app.close().then(remove);
  return { electron: app, page, close };
}

module.exports = { APP, bare, openDisplay, penning, penningInRenderer, playwright };
