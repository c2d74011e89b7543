import { randomBytes } from 'node:crypto';
import { DEFAULT_PORT, isLoopback } from '../protocol/launch/discovery';

/** How the environment asks the server to listen. */
export interface Settings {
  host: string;
  port: number;
  /** Whether a free port will do when `port` is busy. */
  anyPort: boolean;
  password: string;
}

function variable(name: string): string | undefined {
  return [process.env[`PENNING_${name}`], process.env[`LOVELOCK_${name}`]].find(Boolean);
}

/** Reads the settings, or throws what is wrong with them. */
export function readSettings(): Settings {
  const host = variable('HOST') ?? 'localhost';
  const port = variable('PORT') ?? String(DEFAULT_PORT);
  const password = variable('PASSWORD');
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) {
    throw new Error(`PENNING_PORT must be a number from 0 to 65535, not "${port}"`);
  }
  if (!isLoopback(host) && password === undefined) {
    throw new Error(
      `other machines can reach ${host}, so the server needs an explicit password: set PENNING_PASSWORD`,
    );
  }
  return {
    host,
    port: Number(port),
    anyPort: Boolean(process.env.PENNING_ANY_PORT),
    password: password ?? randomBytes(24).toString('hex'),
  };
}
