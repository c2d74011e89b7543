import path from 'node:path';
import type { Environment } from './environment';

/** How a launch reaches the app: by the app's own `try_server` call, or by our hook, loaded with `-r` or the inspector. */
export type Injection = 'manual' | 'source' | 'packaged';

/** The hook's bundle, which lies beside the client's. */
export const HOOK = path.join(__dirname, 'hook.js');

/**
 * The arguments that load the hook; they go before the app's own. A packaged app ignores `-r`, and ignores
 * `--inspect-brk` too when its fuse is off, which leaves the DevTools port.
 */
export function loaderArguments(injection: Injection, ownDevToolsPort: boolean): string[] {
  if (injection === 'manual') return [];
  if (injection === 'source') return ['-r', HOOK];
  return ['--inspect-brk=0', ...(ownDevToolsPort ? [] : ['--remote-debugging-port=0'])];
}

/** The variables that tell the hook which arguments are ours, and renderers that there is a hook. */
export function hookVariables(
  added: { loader: readonly string[]; switches: readonly string[] },
  headless: boolean | undefined,
  platform: NodeJS.Platform = process.platform,
): Environment {
  if (added.loader.length === 0) return {};
  const hidden = headless === true && platform !== 'linux';
  return { PENNING_HOOK: '1', PENNING_HOOK_ORDERS: JSON.stringify({ version: 1, ...added, hidden }) };
}
