import { readlink, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { processTable } from '../process/process-table';

/**
 * Chromium keeps the single-instance socket in a temporary folder of its own, and leaves it when killed.
 * This removes that folder, unless a copy of the app that shares the user data still holds the lock.
 */
export async function removeSingletonFolder(userData: string): Promise<void> {
  const target = (link: string): Promise<string> => readlink(path.join(userData, link));
  try {
    // The lock is a link to "<host name>-<pid>".
    const holder = Number((await target('SingletonLock')).split('-').at(-1));
    if (processTable().some(({ pid }) => pid === holder)) return;
    const folder = path.dirname(path.resolve(userData, await target('SingletonSocket')));
    for (const name of ['SingletonSocket', 'SingletonCookie'])
      await rm(path.join(folder, name), { force: true });
    await rmdir(folder);
  } catch {
    // The app took no lock, or released it when it quit.
  }
}
