import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { ok, type Finding } from './check';

/** Each kernel setting, and its value that keeps users from making the namespaces of Chromium's sandbox. */
const NAMESPACE_BANS = {
  'kernel/apparmor_restrict_unprivileged_userns': '1',
  'kernel/unprivileged_userns_clone': '0',
  'user/max_user_namespaces': '0',
};
const SETUID = 0o4000;

/** Whether the system has every shared library that the binary needs. */
export function checkLibraries(binary: string): Finding {
  if (process.platform !== 'linux') return ok('Electron brings its own on this system');
  const { stdout, status } = spawnSync('ldd', [binary], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  if (status !== 0) return { status: 'skip', detail: 'ldd is missing, or cannot read the binary' };
  const missing = [...new Set(Array.from(stdout.matchAll(/(\S+) => not found/g), ([, name]) => name))];
  if (missing.length === 0) return ok('none is missing');
  return {
    status: 'fail',
    detail: `missing: ${missing.join(', ')}`,
    remedy:
      'On Debian or Ubuntu, run apt-get install libgtk-3-0 libnss3 libgbm1 libasound2 (libasound2t64 from Ubuntu 24.04). ' +
      "A missing libffmpeg.so means that the binary was moved out of Electron's folder.",
  };
}

/** Whether Chromium's sandbox can start. */
export function checkSandbox(binary: string): Finding {
  if (process.platform !== 'linux') return ok("the system's own");
  if (process.getuid?.() === 0) {
    const remedy = 'Run as another user to test with the sandbox on.';
    return { status: 'warn', detail: 'Chromium has none as root, so launches add --no-sandbox', remedy };
  }
  const ban = Object.entries(NAMESPACE_BANS).find(
    ([name, value]) =>
      existsSync(`/proc/sys/${name}`) && readFileSync(`/proc/sys/${name}`, 'latin1').trim() === value,
  );
  // A container can forbid namespaces although the kernel allows them.
  const refused = (spawnSync('unshare', ['--user', 'true']).status ?? 0) !== 0;
  if (!ban && !refused) return ok('user namespaces are allowed');
  const helper = path.join(path.dirname(binary), 'chrome-sandbox');
  const stat = statSync(helper, { throwIfNoEntry: false });
  if (stat?.uid === 0 && stat.mode & SETUID) return ok(`${helper} is setuid root`);
  return {
    status: 'fail',
    detail: `user namespaces are forbidden${ban ? ` by ${ban[0].replace('/', '.')}` : ''}, and chrome-sandbox is not setuid root`,
    remedy: `Give ${helper} owner root and mode 4755. Until then a launch from source adds --no-sandbox and warns, and a packaged app needs chromiumSandbox: false.`,
  };
}
