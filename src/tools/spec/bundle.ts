import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type BuildFailure, type BuildOptions, type Message } from 'esbuild';
import { shortPath, type FrameMap } from '../page-tests/locations';
import type { Problem } from '../page-tests/results';
import { forNode, forPage, OWN_PLACE, sources } from './plugins';
import { stampAsOf, stampOf, type Stamps } from './stamps';

/** A spec file, with all that it imports, as one module. */
export interface Bundle {
  /** The module's address. */
  url: string;
  /** The project's own files that went in, or that would mend the failure by changing. */
  stamps: Stamps;
  map: FrameMap;
  /** Why there is no module. */
  problem?: Problem;
}

function optionsFor(file: string, page: boolean): BuildOptions {
  if (page) return { platform: 'browser', target: 'chrome114', plugins: [forPage] };
  const js = `import { createRequire as __penning_require } from 'node:module'; const require = __penning_require(${JSON.stringify(file)});`;
  // No condition but Node's own, so that a package resolves as Node would resolve it.
  return {
    platform: 'node',
    target: `node${process.versions.node}`,
    conditions: [],
    banner: { js },
    plugins: [forNode],
  };
}

function mapOf(outfile: string): FrameMap {
  let sourceMap: SourceMap | undefined;
  return (frame) => {
    if (frame.file !== outfile) return frame;
    sourceMap ??= new SourceMap(JSON.parse(readFileSync(`${outfile}.map`, 'utf8')) as SourceMapPayload);
    const { originalSource, originalLine, originalColumn } = sourceMap.findEntry(
      frame.line - 1,
      frame.column - 1,
    ) as SourceMapping;
    if (originalSource === undefined || /^(assert|required):/.test(originalSource)) return undefined;
    const file = fileURLToPath(new URL(originalSource, pathToFileURL(outfile)));
    return { ...frame, file, line: originalLine + 1, column: originalColumn + 1 };
  };
}

function problemOf(errors: Message[]): Problem {
  const place = ({ location }: Message): string =>
    location ? `${shortPath(location.file)}:${location.line}:${location.column + 1}: ` : '';
  const { location } = errors[0] ?? {};
  return {
    message: errors.map((error) => place(error) + error.text).join('\n'),
    location: location ? { file: shortPath(location.file), line: location.line } : undefined,
  };
}

/** Bundles a spec file into `outfile`, for a page or for Node. */
export async function bundle(spec: string, page: boolean, outfile: string): Promise<Bundle> {
  const file = path.resolve(spec);
  const stamps: Stamps = new Map([[file, stampOf(file)]]);
  const options = optionsFor(file, page);
  const result = { url: pathToFileURL(outfile).href, stamps, map: mapOf(outfile) };
  const start = Date.now();
  try {
    await build({
      ...options,
      plugins: [sources(stamps), ...(options.plugins ?? [])],
      entryPoints: [file],
      outfile,
      bundle: true,
      format: 'esm',
      define: OWN_PLACE,
      // A tsconfig.json overrides it.
      jsx: 'automatic',
      // Under "sideEffects": false, an imported file of scenarios would be dropped without a word.
      ignoreAnnotations: true,
      // Bundling renames a class or a function whose name another file has taken.
      keepNames: true,
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
    });
    return result;
  } catch (error) {
    const { errors } = error as BuildFailure;
    if (!errors) throw error;
    // A file that is missing shows in its folder when it comes.
    for (const { text, location } of errors) {
      const name = /^Could not resolve "(\..*)"$/.exec(text)?.[1];
      const folder = name && location && path.dirname(path.resolve(path.dirname(location.file), name));
      if (folder) stamps.set(folder, stampAsOf(folder, start));
    }
    return { ...result, problem: problemOf(errors) };
  }
}
