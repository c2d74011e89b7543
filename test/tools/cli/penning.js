// Runs the built `penning` command as a user does: one process for each command.
const { execFile, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { environment } = require('../../support/node-script');

const checkout = path.join(__dirname, '..', '..', '..');
const CLI = path.join(checkout, 'dist', 'cli.js');
const TIME_LIMIT = 45_000;

/** The folder of an app in test/apps. */
const appFolder = (name) => path.join(checkout, 'test', 'apps', name);

function parsed(stdout) {
  try {
    return JSON.parse(stdout);
  } catch {
    return undefined;
  }
}

/**
 * A private `home`, and a project `folder` in which `require('penning')` works. `settings.env` goes to every command.
 *
 *   run(args, options?)         takes `{ cwd, env, input }`, and gives `{ status, stdout, stderr, json }`; `json` is set if all of stdout is JSON
 *   json(args, options?)        the same with `--json`, giving only the object
 *   data(args, options?)        its `data`; rejects if the command failed
 *   node(args, options?)        runs Node itself there, and gives what `run` gives
 *   dispose()                   closes every app that was launched, and removes both folders; also runs at exit
 */
function newProject(settings = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'penning-cli-')));
  const [home, folder] = [path.join(root, 'home'), path.join(root, 'my projé')];
  fs.mkdirSync(home);
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  fs.symlinkSync(checkout, path.join(folder, 'node_modules', 'penning'), 'junction');
  const XAUTHORITY =
    process.env.DISPLAY && (process.env.XAUTHORITY ?? path.join(os.homedir(), '.Xauthority'));
  const env = environment({ HOME: home, USERPROFILE: home, XAUTHORITY, ...settings.env });
  const closings = new Map();

  const optionsFor = (options) => ({
    cwd: options?.cwd ?? folder,
    env: { ...env, ...options?.env },
    timeout: TIME_LIMIT,
    maxBuffer: Infinity,
  });
  const node = (args, options) =>
    new Promise((resolve) => {
      const child = execFile(process.execPath, args, optionsFor(options), (error, stdout, stderr) => {
        resolve({ status: error ? error.code : 0, stdout, stderr, json: parsed(stdout) });
      });
      if (options?.input !== undefined) child.stdin.end(options.input);
    });

  function run(args, options) {
    if (args.includes('launch')) {
      const name = args.flatMap((arg, at) =>
        /^--name=/.test(arg) || [arg, args[at - 1]].includes('--name') ? arg : [],
      );
      closings.set(JSON.stringify([name, options]), [[CLI, 'close', ...name], optionsFor(options)]);
    }
    return node([CLI, ...args], options);
  }

  async function json(args, options) {
    const result = await run(['--json', ...args], options);
    if (result.json) return result.json;
    throw new Error(`penning ${args.join(' ')} printed no JSON: ${JSON.stringify(result)}`);
  }

  async function data(args, options) {
    const result = await json(args, options);
    if (result.success) return result.data;
    throw new Error(`penning ${args.join(' ')} failed with ${result.error}: ${result.message}`);
  }

  function dispose() {
    process.off('exit', dispose);
    for (const [args, options] of closings.values()) spawnSync(process.execPath, args, options);
    closings.clear();
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  }

  process.on('exit', dispose);
  return { home, folder, env, run, json, data, node, dispose };
}

module.exports = { CLI, appFolder, newProject };
