import type { ChildProcess } from 'node:child_process';
import { Socket } from 'node:net';

/** Says how a child ended, in words that follow its name: "exited with code 3". Never rejects. */
export function endOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    child.on('error', (error) => {
      if (child.pid === undefined) resolve(`could not be started (${error.message})`);
    });
    child.once('exit', (code, signal) => {
      resolve(signal ? `was killed by ${signal}` : `exited with code ${String(code)}`);
    });
  });
}

/** Resolves when a child has ended and all its output is read. A descendant can hold that off. */
export function drained(child: ChildProcess): Promise<void> {
  return new Promise((resolve) => child.once('close', () => resolve()));
}

/** Lets Node exit although this child runs, or its pipes are open. */
export function letGo(child: ChildProcess): void {
  child.unref();
  for (const stream of child.stdio) if (stream instanceof Socket) stream.unref();
}
