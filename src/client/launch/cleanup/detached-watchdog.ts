import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { KEEP_FILE } from '../../../protocol/launch/relaunch';
import { END_ORPHANS, END_PROCESSES, FIND_GROUPS, REMOVE_FILES, shellOptions } from './shell-scripts';

/**
 * Its standard input is the app's stderr, and its standard output the display's. Reading them keeps the writers from
 * a broken pipe, and their ends tell that the writers have gone, which `kill -0` cannot tell of a zombie.
 */
const SCRIPT = `
app=$2 session=$2 display=$3 portfile=$4 asked= nap=
trap 'asked=1; kill $nap' TERM INT HUP
exec 3<&0 4<&1 </dev/null >/dev/null 2>&1
cat <&3 & output=$!
cat <&4 & screen=$!
runs() { kill -0 $app && kill -0 $output; }
settle() { turns=$1; shift; while [ $turns -gt 0 ] && "$@"; do sleep 0.02; turns=$((turns - 1)); done; }
while [ -z "$asked" ] && runs; do sleep 1 & nap=$!; wait $nap; nap=; done
trap '' TERM INT HUP
${FIND_GROUPS}
runs && kill -s TERM $app && settle 100 runs
${END_PROCESSES}${END_ORPHANS}
settle 25 kill -0 $output
settle 25 kill -0 $screen
for reader in $output $screen; do kill -0 $reader && kill -s KILL $reader; done
wait
${REMOVE_FILES}
[ -e "$1/${KEEP_FILE}" ] || rm -rf -- "$1"
`;

/**
 * Starts a small shell that outlives this process, and ends the display and removes the launch's files when the app quits.
 * SIGTERM makes it end the app first. Gives its process id.
 */
export async function startDetachedWatchdog(
  folder: string,
  portFile: string,
  app: ChildProcess,
  display?: ChildProcess,
): Promise<number> {
  const values = [folder, app.pid, display?.pid ?? '', portFile].map(String);
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'penning-keeper', ...values], {
    ...shellOptions(),
    stdio: [app.stderr, display?.stderr ?? 'ignore', 'pipe'],
  });
  await once(shell, 'spawn');
  for (const child of [app, display]) child?.stderr?.destroy();
  // It closes this pipe once it is ready for signals.
  await once((shell.stderr as Readable).resume(), 'close');
  shell.unref();
  return shell.pid as number;
}
