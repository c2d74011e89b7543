import { join, relative } from 'node:path';
import ts from 'typescript';
import { emit, root } from './output.mjs';

/** Electron and Playwright are optional peers: without them, these imports must give `any` rather than an error. */
function optionalPeers(text) {
  return text.replace(
    /^(import|export type) .* from ['"](electron(\/main|\/common)?|@playwright\/test|playwright-core)['"];$/gm,
    (line) => `// @ts-${'ignore'}\n${line}`,
  );
}

/** Writes dist/types from the source. Checking it is the job of `tsc`. */
export function emitDeclarations() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const outDir = join(root, 'dist', 'types');
  const only = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  };
  ts.createProgram(fileNames, { ...options, ...only, outDir }).emit(undefined, (file, text) => {
    const libraries = /[\\/]types[\\/]index\.d\.ts$/.test(file)
      ? '/// <reference lib="dom" />\n/// <reference lib="esnext.disposable" />\n'
      : '';
    emit(relative(join(root, 'dist'), file), libraries + optionalPeers(text));
  });
}
