/** Where a server runs, which decides what it can reach. */
export type ServerKind = 'node' | 'renderer' | 'main';

/** What a listening server writes for clients on its machine. Only its user can read the file. */
export interface Discovery {
  version: 1;
  host: string;
  port: number;
  password: string;
  pid: number;
  kind: ServerKind;
  /** In a launcher's file: the page that listened has gone, and has let go of the port. */
  released?: true;
}

/** What a server that cannot listen writes for its launcher instead. */
export interface DiscoveryFailure {
  version: 1;
  error: string;
  /** Absent in the files of the first release, where only the text of `error` tells. */
  reason?: 'port_in_use' | 'main_threw' | 'other';
}

/** The port that servers and clients use when none is given. */
export const DEFAULT_PORT = 9797;

/**
 * The discovery file of the server on `port`. `home` is `os.homedir()`: unlike the temporary folder,
 * no other user can plant a file there, and it is the same in every shell.
 */
export function portFile(home: string, port: number): string {
  return `${home}/.cache/penning/servers/${port}.json`;
}

/** Whether `host` names this machine's loopback interface. */
export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** The address to bind or connect to. Node resolves `localhost` to IPv4 or IPv6 by version, so both ends fix it. */
export function socketHost(host: string): string {
  return host.toLowerCase() === 'localhost' ? '127.0.0.1' : host.replace(/^\[(.*)\]$/, '$1');
}
