import { homedir } from 'node:os';
import type { StartOptions } from './options';

/** A process's environment variables. */
export type Environment = Record<string, string | undefined>;

/** What the server in the app is told through its environment. */
export interface ServerSettings {
  readonly host: string;
  readonly port: number;
  /** Whether the server may take a free port when `port` is busy. */
  readonly anyPort: boolean;
  readonly password: string;
}

/** An editor's terminal sets the first; the others belong to a launch that started this process. */
const NOT_INHERITED =
  /^(ELECTRON_RUN_AS_NODE|LOVELOCK_.*|PENNING_(SERVER|HOST|PORT|ANY_PORT|PASSWORD|DISCOVERY|HOLD|HOOK|HOOK_ORDERS))$/i;

/** The inherited environment, less what would mislead the app, plus the `env` option. */
export function appEnvironment(inherited: Environment, extra: StartOptions['env'] = {}): Environment {
  const passedOn = Object.keys(inherited).filter((name) => extra[name] === inherited[name]);
  // In `env: { ...process.env }` the test has not asked for each variable.
  const copied = passedOn.length > Object.keys(inherited).length / 2 ? passedOn : [];
  const asked = Object.entries(extra).filter(([name]) => !copied.includes(name));
  const kept = Object.entries(inherited).filter(([name]) => !NOT_INHERITED.test(name));
  const merged = Object.fromEntries([...kept, ...asked]);
  return Object.fromEntries(
    Object.entries(merged).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
}

/** The variables that turn the app's `try_server` line on. */
export function serverVariables(server: ServerSettings, discoveryFile: string): Environment {
  return {
    PENNING_SERVER: '1',
    PENNING_HOST: server.host,
    PENNING_PORT: String(server.port),
    PENNING_ANY_PORT: server.anyPort ? '1' : undefined,
    PENNING_PASSWORD: server.password,
    PENNING_DISCOVERY: discoveryFile,
  };
}

/** The value of PATH, which Windows spells in any case. The last spelling wins, as `env` comes last. */
export function searchPath(env: Environment, platform: NodeJS.Platform = process.platform): string {
  const name = platform === 'win32' ? Object.keys(env).findLast((key) => /^path$/i.test(key)) : 'PATH';
  return env[name ?? 'PATH'] ?? '';
}

/** The home folder as the app sees it, which the `env` option may have moved. */
export function homeOf(env: Environment): string {
  return (process.platform === 'win32' ? env.USERPROFILE : env.HOME) ?? homedir();
}
