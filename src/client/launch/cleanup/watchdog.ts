import { spawn, type ChildProcess } from 'node:child_process';
import { exitOf, unrefChild } from '../process/child';
import { within } from '../startup/deadline';
import { END_ORPHANS, END_PROCESSES, FIND_GROUPS, REMOVE_FILES, shellOptions } from './shell-scripts';

/** Reads "name value" lines until the pipe closes, which the system does however this process dies. */
const SCRIPT = `
app= session= display= portfile=
while read -r name value; do
  case $name in app) app=$value;; session) session=$value;; display) display=$value;; portfile) portfile=$value;; esac
done
${FIND_GROUPS}${END_PROCESSES}${END_ORPHANS}${REMOVE_FILES}
rm -rf -- "$1"
sleep 1
rm -rf -- "$1"
`;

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
    this.#ended = exitOf(this.#shell);
    // A launch works without its watchdog, so a broken pipe is no failure.
    this.#shell.stdin?.on('error', () => undefined);
    unrefChild(this.#shell);
  }

  /** Sets what to clean up: the app's process group or session, Xvfb's pid, or the per-port file. No value unsets it. */
  watch(name: 'app' | 'session' | 'display' | 'portfile', value: number | string = ''): void {
    const line = `${name} ${value}`;
    if (!line.includes('\n')) this.#shell?.stdin?.write(`${line}\n`);
  }

  /** Ends the watchdog without letting it act. */
  async dismiss(): Promise<void> {
    this.#shell?.kill('SIGKILL');
    await within(200, this.#ended);
  }
}
