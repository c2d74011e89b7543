const MAX_ARGUMENT = 80;

function show(value: unknown): string {
  // A function may be a chain, which must not be read.
  if (typeof value === 'function') return '[function]';
  if (typeof value !== 'string' && (typeof value !== 'object' || value instanceof RegExp))
    return String(value);
  try {
    return JSON.stringify(value) ?? 'undefined';
  } catch {
    return '[object]';
  }
}

/** A step as it prints, such as `When setWidth(4)`. */
export function stepText(kind: string, name: string, args: unknown[]): string {
  const shown = args
    .map(show)
    .map((text) => (text.length > MAX_ARGUMENT ? `${text.slice(0, MAX_ARGUMENT)}…` : text));
  return `${kind} ${name}(${shown.join(', ')})`;
}
