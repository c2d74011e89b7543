/** How the bundler treats a spec's imports and source files. */
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Loader, Plugin } from 'esbuild';
import { readText } from '../page-tests/text-file';
import { stampOf, type Stamps } from './stamps';

const SCRIPT = /\.[cm]?([jt]sx?)$/;
const IN_PACKAGE = /[\\/]node_modules[\\/]/;
const ASKED_AGAIN = 'asked again';

/** Each of these means the source file that says it, not the bundle. `sources` declares what they become. */
export const OWN_PLACE = {
  __dirname: '__penning_file.dirname',
  __filename: '__penning_file.filename',
  'import.meta.dirname': '__penning_file.dirname',
  'import.meta.filename': '__penning_file.filename',
  'import.meta.url': '__penning_file.url',
};

/** Reads source files in the encodings that editors save, and notes each in `stamps`. */
export function sources(stamps: Stamps): Plugin {
  return {
    name: 'sources',
    setup(build) {
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => {
        const own = !IN_PACKAGE.test(file) && path.dirname(file) !== __dirname;
        if (own) stamps.set(file, stampOf(file));
        const kind = SCRIPT.exec(file)?.[1] ?? (file.endsWith('.json') ? 'json' : undefined);
        if (kind === undefined) return undefined;
        const { text, sound } = readText(file);
        if (!sound && own)
          return {
            errors: [
              {
                text: `${path.relative('', file)} is not UTF-8, nor UTF-16 with a byte-order mark. Save it as UTF-8`,
              },
            ],
          };
        const place = { dirname: path.dirname(file), filename: file, url: pathToFileURL(file).href };
        // On the first line, so that the others keep their numbers.
        const needed = kind !== 'json' && /__dirname|__filename|import\.meta/.test(text);
        const contents = needed
          ? `var __penning_file = ${JSON.stringify(place)};${text.replace(/^#!/, '//')}`
          : text;
        // A file that names its own factory means the classic transform.
        const classic = kind !== 'json' && /@jsx\s/.test(text) && !text.includes('@jsxRuntime');
        return {
          contents: classic ? `${contents}\n// @jsxRuntime classic` : contents,
          loader: (own && kind === 'js' ? 'jsx' : kind) as Loader,
        };
      });
    },
  };
}

function isModule(file: string): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.mjs');
  let folder = path.dirname(file);
  while (!existsSync(path.join(folder, 'package.json')) && folder !== path.dirname(folder))
    folder = path.dirname(folder);
  const manifest = path.join(folder, 'package.json');
  return (
    existsSync(manifest) &&
    (JSON.parse(readFileSync(manifest, 'utf8').trim()) as { type?: string }).type === 'module'
  );
}

/** Leaves installed packages to Node, since many read their own files or load native code. Penning is this copy. */
export const forNode: Plugin = {
  name: 'for-node',
  setup(build) {
    build.onResolve({ filter: /./, namespace: 'required' }, ({ path: file }) => ({
      path: file,
      external: true,
    }));
    // Going through `require` gives a CommonJS package every named import, as bundlers and TypeScript do.
    build.onLoad({ filter: /./, namespace: 'required' }, ({ path: file }) => ({
      contents: `module.exports = require(${JSON.stringify(file)})`,
    }));
    build.onResolve({ filter: /^penning(\/(spec|flow))?$/ }, ({ path: name }) => ({
      path: path.join(__dirname, `${name.split('/')[1] ?? 'index'}.js`),
      namespace: 'required',
    }));
    build.onResolve({ filter: /^[^./]/ }, async ({ path: name, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === ASKED_AGAIN || kind === 'entry-point' || isBuiltin(name)) return undefined;
      const { path: file } = await build.resolve(name, {
        kind,
        importer,
        resolveDir,
        pluginData: ASKED_AGAIN,
      });
      if (!IN_PACKAGE.test(file) || !/\.([cm]?js|json|node)$/.test(file)) return undefined;
      if (!isModule(file)) return { path: file, namespace: 'required' };
      return kind === 'require-call' ? undefined : { path: pathToFileURL(file).href, external: true };
    });
  },
};

/** Gives a page `node:assert`, and says why the rest of Node is missing. */
export const forPage: Plugin = {
  name: 'for-page',
  setup(build) {
    const advice = 'which a page does not have. Put .node. in the name of a spec that needs it';
    build.onResolve({ filter: /^penning\/spec$/ }, () => ({ path: path.join(__dirname, 'spec.js') }));
    build.onResolve({ filter: /^penning$/ }, () => ({ path: path.join(__dirname, 'browser.mjs') }));
    build.onResolve({ filter: /^(node:)?assert(\/strict)?$/ }, ({ path: name }) => ({
      path: name.replace('node:', ''),
      namespace: 'assert',
    }));
    build.onLoad({ filter: /./, namespace: 'assert' }, ({ path: name }) => ({
      contents: `module.exports = require('./page-assert.js')${name === 'assert' ? '' : '.strict'}`,
      resolveDir: __dirname,
    }));
    build.onResolve({ filter: /^node:/ }, ({ path: name }) => ({
      errors: [{ text: `${name} is part of Node, ${advice}` }],
    }));
    build.onEnd(({ errors }) => {
      for (const error of errors) {
        const name = /^Could not resolve "(.*)"$/.exec(error.text)?.[1];
        if (name && isBuiltin(name)) error.text = `${name} is part of Node, ${advice}`;
      }
    });
  },
};
