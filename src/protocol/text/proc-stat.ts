/** Reads the text of Linux's `/proc/<pid>/stat`. `started`, in clock ticks since boot, tells a process from a later one with its id. */
export function parseProcStat(
  text: string,
): Record<'state' | 'parent' | 'group' | 'session' | 'started', string> {
  // The name comes in brackets, and may itself hold brackets and spaces.
  const [state = '', parent = '', group = '', session = '', ...rest] = text
    .slice(text.lastIndexOf(')') + 2)
    .split(' ');
  return { state, parent, group, session, started: rest[15] ?? '' };
}
