const { execFile } = require('node:child_process');

/** Runs Playwright's command on the config in `folder`. Gives its exit code and all that it printed. */
exports.runPlaywright = (folder, args, env) =>
  new Promise((resolve) => {
    const command = [require.resolve('@playwright/test/cli'), 'test', '--config', folder, ...args];
    const options = { env: { ...process.env, FORCE_COLOR: '0', ...env }, maxBuffer: Infinity };
    execFile(process.execPath, command, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
