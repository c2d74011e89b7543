import { spawn, type ChildProcess } from 'node:child_process';
import { endOf, letGo } from '../process/child';
import { within } from '../startup/deadline';
import { END_PROCESSES, END_STRAYS, FIND_GROUPS, REMOVE_FILES, shellOptions } from './cleanup';

/** Reads "name value" lines until the pipe closes, which the system does however this process dies. */
const SCRIPT = `
app= session= display= portfile=
while read -r name value; do
  case $name in app) app=$value;; session) session=$value;; display) display=$value;; portfile) portfile=$value;; esac
done
${FIND_GROUPS}${END_PROCESSES}${END_STRAYS}${REMOVE_FILES}
sleep 1
rm -rf -- "$1"
`;

/** What the guardian clears away: the app's process group and session, Xvfb's pid, and the server's per-port file. */
export type Ward = 'app' | 'session' | 'display' | 'portfile';

/**
 * A small shell that ends a launch and removes its folder if this process dies first, even by SIGKILL.
 * Windows has none: a job object ends the app there.
 */
export class Watchdog {
  readonly #shell: ChildProcess | undefined;
  readonly #ended: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    if (process.platform === 'win32') return;
    this.#shell = spawn('/bin/sh', ['-c', SCRIPT, 'penning-guardian', folder], {
      ...shellOptions(),
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.#ended = endOf(this.#shell);
    // A launch works without its guardian, so a broken pipe is no failure.
    this.#shell.stdin?.on('error', () => undefined);
    letGo(this.#shell);
  }

  /** Names a thing to clear away; with no value, takes it back. */
  watch(ward: Ward, value: number | string = ''): void {
    const line = `${ward} ${value}`;
    if (!line.includes('\n')) this.#shell?.stdin?.write(`${line}\n`);
  }

  /** Ends the guardian without letting it act. */
  async dismiss(): Promise<void> {
    this.#shell?.kill('SIGKILL');
    await within(200, this.#ended);
  }
}
