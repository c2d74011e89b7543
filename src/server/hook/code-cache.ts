import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** V8 compares only the length of the source, so the cache's first line names the exact file and program. */
function headerFor(file: string): Buffer {
  // Some installers give every version of a file the same mtime.
  const { mtimeMs, ctimeMs, size } = statSync(file);
  const program = [process.execPath, process.versions.v8];
  return Buffer.from(`${JSON.stringify({ version: 1, file, mtimeMs, ctimeMs, size, program })}\n`);
}

function readCache(cacheFile: string, header: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(cacheFile);
    return header.equals(stored.subarray(0, header.length)) ? stored.subarray(header.length) : undefined;
  } catch {
    return undefined; // The first launch has none.
  }
}

/**
 * Puts the CommonJS `file` in `require.cache`, with the compiled code in `cacheFile` if that fits. If not, it writes
 * `cacheFile` at exit, when V8 has compiled every function that the run used. The file cannot use `import()`.
 */
export function preloadWithCache(file: string, cacheFile: string): void {
  const load = createRequire(file);
  if (load.cache[file]) return;
  const header = headerFor(file);
  const cachedData = readCache(cacheFile, header);
  const script = new Script(Module.wrap(readFileSync(file, 'utf8')), { filename: file, cachedData });
  const loaded = Object.assign(new Module(file), { filename: file, loaded: true });
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body(loaded.exports, load, loaded, file, dirname(file));
  load.cache[file] = loaded;
  if (cachedData && !script.cachedDataRejected) return;
  process.once('exit', () => {
    try {
      // V8 does not notice a cache that a kill has cut short.
      const part = `${cacheFile}.${process.pid}`;
      writeFileSync(part, Buffer.concat([header, script.createCachedData()]), { mode: 0o600 });
      renameSync(part, cacheFile);
    } catch {
      // The next launch compiles the file itself.
    }
  });
}
