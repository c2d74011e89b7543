import { existsSync } from 'node:fs';
import { createConnection } from 'node:net';
import path from 'node:path';
import which from 'which';
import { ok, type Finding } from './check';

function answers(socket: string): Promise<boolean> {
  return new Promise((resolve) => {
    const line = createConnection(socket);
    line.on('error', () => resolve(false)).on('connect', () => resolve(Boolean(line.destroy())));
  });
}

/** Whether an app would have somewhere to draw. Only local displays are tried. */
export async function checkDisplay({
  DISPLAY,
  WAYLAND_DISPLAY,
  XDG_RUNTIME_DIR = '',
}: NodeJS.ProcessEnv): Promise<Finding> {
  if (process.platform !== 'linux') return ok("the system's own");
  const remedy = 'Start that display, unset the variable, or use launch --headless for a private one.';
  if (DISPLAY) {
    const number = /^(?:unix)?:(\d+)/.exec(DISPLAY)?.[1];
    if (number === undefined) return ok(`DISPLAY is ${DISPLAY}, which is not local and was not tried`);
    const socket = `/tmp/.X11-unix/X${number}`;
    if ((await answers(socket)) || (await answers(`\0${socket}`)))
      return ok(`an X server answers at ${DISPLAY}`);
    return { status: 'fail', detail: `DISPLAY is ${DISPLAY}, but no X server answers there`, remedy };
  }
  if (WAYLAND_DISPLAY) {
    if (existsSync(path.resolve(XDG_RUNTIME_DIR, WAYLAND_DISPLAY)))
      return ok(`Wayland at ${WAYLAND_DISPLAY}`);
    return {
      status: 'fail',
      detail: `WAYLAND_DISPLAY is ${WAYLAND_DISPLAY}, but there is no such socket`,
      remedy,
    };
  }
  const xvfb = await which('Xvfb', { nothrow: true });
  if (xvfb) return ok(`none is set, so each launch starts ${xvfb}`);
  return {
    status: 'fail',
    detail: 'none is set, and Xvfb is not on PATH',
    remedy: 'Run apt-get install xvfb, or dnf install xorg-x11-server-Xvfb.',
  };
}
