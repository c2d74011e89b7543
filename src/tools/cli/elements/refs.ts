import type { Frame, Locator } from '../../../index';
import type { Session } from '../session/session';

/** What a snapshot says of one element. */
export interface RefInfo {
  role: string;
  name: string;
}

const LINE = /^ *- ([\w-]+)(?: ("(?:\\.|[^"\\])*"))? \[ref=(e\d+)\]/gm;

/** Takes a snapshot whose new refs are new for the whole session. Gives its text, and its elements by ref. */
export async function takeSnapshot(
  session: Session,
  root: Frame | Locator,
  options: { interactive?: boolean; compact?: boolean; depth?: number },
): Promise<{ snapshot: string; refs: Record<string, RefInfo> }> {
  const firstRef = session.state.nextRef;
  const snapshot = await root.snapshot({ ...options, firstRef });
  const refs: Record<string, RefInfo> = {};
  let next = firstRef;
  for (const [, role = '', name = '""', ref = ''] of snapshot.matchAll(LINE)) {
    refs[ref] = { role, name: JSON.parse(name) as string };
    next = Math.max(next, Number(ref.slice(1)) + 1);
  }
  if (next > firstRef) session.update(({ nextRef }) => ({ nextRef: Math.max(nextRef, next) }));
  return { snapshot, refs };
}
