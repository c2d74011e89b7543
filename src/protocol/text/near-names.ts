import { distance } from 'fastest-levenshtein';

/** The `limit` candidates that look most like `wanted`, nearest first, leaving out those that are far off. */
export function nearNames(wanted: string, candidates: Iterable<string>, limit = 1): string[] {
  const lower = wanted.toLowerCase();
  const reach = Math.max(1, Math.ceil(wanted.length / 3));
  const near: [name: string, distance: number][] = [];
  for (const name of candidates) {
    if (name === wanted || Math.abs(name.length - wanted.length) > reach) continue;
    const apart = distance(lower, name.toLowerCase());
    if (apart <= reach && apart < wanted.length) near.push([name, apart + distance(wanted, name) / 100]);
  }
  return near
    .sort((a, b) => a[1] - b[1])
    .slice(0, limit)
    .map(([name]) => name);
}
