/**
 * The shell code that ends a launch when its launcher cannot. `$1` is the launch folder; `$app`, `$session`, `$display` and
 * `$portfile` may be empty. All values arrive as data, so none is ever read as shell code.
 */

import { ownSession } from '../process/process-table';

/** Sets `$below` to the process groups of the app's descendants. Once the app has quit, nothing ties them to it. */
export const FIND_GROUPS = `
[ -n "$app" ] && below=$(ps -A -o pid= -o ppid= -o pgid= | awk -v root="$app" '
  { parent[$1] = $2; group[$1] = $3 }
  END {
    ours[root] = 1
    do {
      more = 0
      for (p in parent) if ((parent[p] in group) && (group[parent[p]] in ours) && !(group[p] in ours) && group[p] > 1) {
        ours[group[p]] = more = 1
        print group[p]
      }
    } while (more)
  }')
`;

/** Kills those groups and the app's own, and asks the display to end. */
export const END_PROCESSES = `
for group in $app $below; do kill -s KILL -- "-$group"; done
[ -n "$display" ] && kill -s TERM "$display"
`;

/**
 * Kills what `orphansOf` would find, with its process groups. The second pass catches what was spawned during the first.
 * Once the app has gone, a process with its id is unrelated, and so is that session.
 */
export const END_ORPHANS = `
[ -z "$app" ] && [ -d "/proc/$session" ] && session=
[ -r /proc/self/stat ] && for turn in 1 2; do
  for group in $({
    grep -lzxF -- "PENNING_DISCOVERY=$1/server.json" /proc/[0-9]*/environ
    cat -- "$1/daemons" /proc/[0-9]*/stat
  } | awk -v session="$session" -v tester="$tester" '
    /^.proc/ { split($0, part, "/"); marked[part[3]] = 1; next }
    NF == 2 { noted[$0] = 1; next }
    { pid = $1; sub(/.*[)] /, "") }
    $3 > 1 && $4 != tester && ((session > 1 && $4 == session) || (pid in marked) || ((pid " " $20) in noted)) { print $3 }')
  do kill -s KILL -- "-$group"; done
done
`;

/** Removes the single-instance socket and the server's per-port file. */
export const REMOVE_FILES = `
socket=$(readlink "$1/user-data/SingletonSocket") && rm -f -- "$socket" "\${socket%/*}/SingletonCookie" && rmdir -- "\${socket%/*}"
cmp -s "$1/server.json" "$portfile" && rm -f -- "$portfile"
`;

/** How such a shell is started: in its own session, which Ctrl-C does not reach, and with the system's tools. */
export function shellOptions(): { cwd: string; env: NodeJS.ProcessEnv; detached: true } {
  const env = {
    ...process.env,
    PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}`,
    below: '',
    tester: ownSession(),
  };
  return { cwd: '/', env, detached: true };
}
