/** `Remote<T>` is recursive, so the files of its types may name one another. */
const inRemoteTypes = (file) => file.startsWith('chain/types/');

/** A line for each import that closes a cycle. Type-only imports count. */
export function cycles(imports) {
  const loads = imports.filter(
    ({ file, target, typeOnly }) =>
      target !== undefined && !(typeOnly && inRemoteTypes(file) && inRemoteTypes(target)),
  );
  const finished = new Set();
  const found = new Set();

  function visit(file, trail) {
    if (trail.includes(file)) {
      found.add(`cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' -> ')}`);
    } else if (!finished.has(file)) {
      for (const entry of loads) if (entry.file === file) visit(entry.target, [...trail, file]);
      finished.add(file);
    }
  }

  for (const { file } of loads) visit(file, []);
  return [...found];
}
