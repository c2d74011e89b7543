import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Watchdog } from '../cleanup/watchdog';
import type { Environment } from '../options/environment';
import { within, type Deadline } from '../startup/deadline';
import { launchFailure } from '../startup/failure';
import { drained, exitOf, unrefChild } from './child';
import { describeExit, type ExitStatus } from './exit-status';
import { Output } from './output';

const SWITCHES = '-displayfd 3 -nolisten tcp -noreset -screen 0 1920x1080x24'.split(' ');
const FAMILY_WILD = 0xffff;

/** Whether a launch gets a private Xvfb. A program that is not Electron gets one only by asking. */
export function wantsDisplay(
  headless: boolean | undefined,
  electron: boolean,
  env: Environment,
  platform: NodeJS.Platform = process.platform,
): boolean {
  return platform === 'linux' && (headless ?? (electron && !env.DISPLAY && !env.WAYLAND_DISPLAY));
}

/** A private X server: it picks a free display number, opens no TCP port, and admits only our cookie. */
export class Display {
  readonly child: ChildProcess;
  readonly #authority: string;
  readonly #ended: Promise<ExitStatus>;
  /** The display number, or '' when the server ended without one. */
  readonly #number: Promise<string>;
  readonly #stderr: Output;

  /** Starts the server at once, so that it gets ready while the launcher does other work. */
  constructor(folder: string, watchdog: Watchdog) {
    this.#authority = path.join(folder, 'Xauthority');
    writeFileSync(this.#authority, authorityRecord(randomBytes(16)), { mode: 0o600 });
    const args = ['-auth', this.#authority, ...SWITCHES];
    const server = spawn('Xvfb', args, { detached: true, stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
    this.child = server;
    watchdog.watch('display', server.pid);
    this.#ended = exitOf(server).finally(() => watchdog.watch('display'));
    this.#stderr = new Output(server.stderr);
    this.#number = new Promise((resolve) => {
      let text = '';
      server.stdio[3]?.on('data', (chunk: Buffer) => {
        text += chunk.toString();
        if (text.endsWith('\n')) resolve(text.trim());
      });
      void drained(server).then(() => resolve(''));
    });
    unrefChild(server);
  }

  /** Waits until the server takes clients, and gives the variables that lead an app to it. */
  async variables(deadline: Deadline): Promise<Environment> {
    if (this.child.pid === undefined) {
      throw launchFailure(
        `The app needs a display, but Xvfb ${describeExit(await this.#ended)}. Install it (apt-get install xvfb, or ` +
          'dnf install xorg-x11-server-Xvfb), or set DISPLAY to a running X server and leave headless out.',
      );
    }
    const number = await within(deadline.left, this.#number);
    if (!number) {
      const fault =
        number === ''
          ? describeExit(await this.#ended)
          : `was not ready within ${deadline.limit} ms (launchTimeout)`;
      const waited = number === undefined ? deadline.limit : undefined;
      throw launchFailure(`The app needs a display, but Xvfb ${fault}.`, this.#stderr.tail(), waited);
    }
    // Newer Electron prefers Wayland when the session names it.
    return {
      DISPLAY: `:${number}`,
      XAUTHORITY: this.#authority,
      WAYLAND_DISPLAY: undefined,
      XDG_SESSION_TYPE: 'x11',
    };
  }

  /** Ends the server: by SIGTERM first, which lets it remove its socket and lock. */
  async stop(): Promise<void> {
    if (this.child.pid === undefined) return;
    this.child.kill('SIGTERM');
    if (await within(600, this.#ended)) return;
    this.child.kill('SIGKILL');
    await within(100, this.#ended);
  }
}

/** One Xauthority record. Its address and display number are empty, and so match any. */
function authorityRecord(cookie: Buffer): Buffer {
  const short = (value: number): Buffer => Buffer.from([value >> 8, value & 0xff]);
  const fields = [Buffer.alloc(0), Buffer.alloc(0), Buffer.from('MIT-MAGIC-COOKIE-1'), cookie];
  return Buffer.concat([short(FAMILY_WILD), ...fields.flatMap((field) => [short(field.length), field])]);
}
