import type { ChildProcess } from 'node:child_process';
import { Socket } from 'node:net';
import type { ExitStatus } from './exit-status';

/** Resolves when a child has ended, or could not be started. Never rejects. */
export function exitOf(child: ChildProcess): Promise<ExitStatus> {
  return new Promise((resolve) => {
    child.on('error', (error) => child.pid === undefined && resolve({ code: null, signal: null, error }));
    child.once('exit', (code, signal) => resolve({ code, signal }));
  });
}

/** Whether a child's exit has been seen. */
export const hasExited = (child: ChildProcess): boolean =>
  child.exitCode !== null || child.signalCode !== null;

/** Resolves when a child has ended and all its output is read. A descendant can hold that off. */
export function drained(child: ChildProcess): Promise<void> {
  return new Promise((resolve) => child.once('close', () => resolve()));
}

/** Lets Node exit although this child runs, or its pipes are open. */
export function unrefChild(child: ChildProcess): void {
  child.unref();
  for (const stream of child.stdio) if (stream instanceof Socket) stream.unref();
}

/** Undoes `unrefChild`. */
export function refChild(child: ChildProcess): void {
  child.ref();
  for (const stream of child.stdio) if (stream instanceof Socket) stream.ref();
}
