const { stringify } = JSON;

/** Text to write as it is, or a container still to open. */
type Work = string | object;

const workFor = (value: unknown): Work => (typeof value === 'object' && value ? value : stringify(value));

function withoutRecursion(root: object): string {
  const parts: string[] = [];
  const stack: Work[] = [root];
  for (let work; (work = stack.pop()) !== undefined;) {
    if (typeof work === 'string') {
      parts.push(work);
      continue;
    }
    const isList = Array.isArray(work);
    parts.push(isList ? '[' : '{');
    stack.push(isList ? ']' : '}');
    const entries = Object.entries(work).filter(([, value]) => value !== undefined);
    entries.reverse().forEach(([key, value], index) => {
      if (index > 0) stack.push(',');
      stack.push(workFor(value));
      if (!isList) stack.push(`${stringify(key)}:`);
    });
  }
  return parts.join('');
}

/** A parsed message as JSON again. One within the limits can nest deeper than `JSON.stringify` has stack for. */
export function deepJson(message: object): string {
  try {
    return stringify(message);
  } catch {
    return withoutRecursion(message);
  }
}
