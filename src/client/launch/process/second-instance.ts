import { spawn } from 'node:child_process';
import { PenningError } from '../../../protocol/errors';
import type { CommandLine } from '../options/command';
import { HOOK } from '../options/injection';
import { within } from '../startup/deadline';
import { loadThroughInspector } from '../startup/inspector';
import { exitOf } from './child';
import { crashOf, describeExit } from './exit-status';
import { Output } from './output';
import { signalGroup, treeSpawnOptions } from './tree';

/**
 * Runs another copy of a launched app until it quits, or until `abandoned` resolves. The copy gets no server, and
 * takes the hook only to find the same profile. Gives words for how it ended.
 */
export async function runSecondInstance(
  { program, args, cwd, env }: CommandLine,
  limit: number,
  abandoned: Promise<unknown>,
): Promise<string> {
  const child = spawn(program, args, {
    cwd,
    env: { ...env, PENNING_SERVER: undefined, PENNING_PASSWORD: undefined, PENNING_HOOK_ORDERS: undefined },
    stdio: ['ignore', 'ignore', 'pipe'],
    ...treeSpawnOptions(process.platform),
  });
  const stderr = new Output(child.stderr);
  const done = new AbortController();
  const unhooked = new Promise<never>((_resolve, reject) => {
    const look = (): void => {
      const [, inspector] = /^Debugger listening on (ws:\/\/\S+\/[\da-f-]{36})/m.exec(stderr.tail()) ?? [];
      if (!inspector) return;
      child.stderr.off('data', look);
      loadThroughInspector(inspector, HOOK, done.signal).catch(reject);
    };
    if (args[0] === '--inspect-brk=0') child.stderr.on('data', look);
  });
  try {
    const status = await within(limit, Promise.race([exitOf(child), unhooked, abandoned.then(() => null)]));
    const tail = stderr.tail() && `\n\nThe end of its stderr:\n${stderr.tail()}`;
    if (status === null)
      throw new PenningError('disconnected', 'the app ended while its second instance ran');
    if (!status) {
      const advice = 'It must quit when app.requestSingleInstanceLock() gives false.';
      throw new PenningError('timeout', `the second instance still ran after ${limit} ms. ${advice}${tail}`);
    }
    const ending = `the second instance ${describeExit(status)}`;
    if (status.error || crashOf(status, stderr.tail()))
      throw new PenningError('launch_failed', ending + tail);
    return ending;
  } finally {
    done.abort();
    if (child.pid !== undefined && !signalGroup(child.pid, 'SIGKILL')) child.kill('SIGKILL');
    child.stderr.destroy();
  }
}
