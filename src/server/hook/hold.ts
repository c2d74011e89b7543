import { existsSync } from 'node:fs';
import { dirname } from 'node:path';

const POLL_INTERVAL = 4;

/**
 * In an Electron that was started ahead of its test, blocks until the launcher makes the file that `PENNING_HOLD` names.
 * It must block: Electron loads the app's script as soon as the hook returns.
 */
export function waitWhileHeld(env: NodeJS.ProcessEnv, meanwhile: () => void): void {
  const file = env.PENNING_HOLD;
  if (!file) return;
  delete env.PENNING_HOLD;
  const never = new Int32Array(new SharedArrayBuffer(4));
  const launcher = process.ppid;
  meanwhile();
  while (!existsSync(file)) {
    if (process.ppid !== launcher || !existsSync(dirname(file))) process.kill(process.pid, 'SIGKILL');
    Atomics.wait(never, 0, 0, POLL_INTERVAL);
  }
}
