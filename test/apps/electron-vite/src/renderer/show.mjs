// Imported on demand, so that the build has a second chunk.
export function show(files) {
  document.querySelector('output').textContent = `Opened ${files.join(', ')}`;
}
