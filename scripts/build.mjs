// Builds dist/. With --types, the declarations too.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { entries, moduleBundles, nodeBundles, pageBundles, sharedClasses } from './build/bundles.mjs';
import { deferred } from './build/deferred.mjs';
import { leanMcp } from './build/lean-mcp.mjs';
import { licenceText } from './build/licences.mjs';
import { emit, root } from './build/output.mjs';
import { privateJest } from './build/private-jest.mjs';

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const inputs = [];

async function bundle(source, options) {
  const common = { absWorkingDir: root, bundle: true, write: false, metafile: true, logLevel: 'error' };
  const { outputFiles, metafile } = await build({ ...common, entryPoints: [source], ...options });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

const inPages = { platform: 'browser', target: 'chrome114' };

/** A page's agent, as an expression whose value is its exports. */
async function agentScript(name) {
  const options = {
    format: 'iife',
    globalName: 'agent',
    minify: true,
    inject: ['src/page/worlds/built-ins.ts'],
  };
  // esbuild's own helpers name Object too, and `inject` does not reach them.
  return `(()=>{const Object={}.constructor;${await bundle(`src/page/${name}.ts`, { ...inPages, ...options })};return agent})()`;
}

/** The recorder of a trace's DOM, in the same form. rrweb's unused reads of postcss would keep 50 KB of it in. */
async function domRecorderScript() {
  const setup = (plugin) =>
    plugin.onLoad({ filter: /rrweb-snapshot\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(/^import_postcss\.default\.\w+;$/gm, '')
        .replace('var import_postcss =', 'var import_postcss = () =>')
        .replace('= import_postcss.default;', '= undefined;'),
    }));
  const options = { format: 'iife', globalName: 'dom', minify: true, plugins: [{ name: 'rrweb', setup }] };
  return `(()=>{${await bundle('src/page/trace/index.ts', { ...inPages, ...options })};return dom})()`;
}

/** The script inside a trace's file. esbuild escapes `</script`, but not the `<!--` that also changes how HTML is parsed. */
async function viewerScript() {
  const options = { ...inPages, format: 'iife', minify: true };
  return (await bundle('src/client/trace/view/script/index.ts', options)).replaceAll('<!--', '\\x3c!--');
}

/** The fake clock, in the same form. Its library needs Node's modules only for what Penning does not call. */
async function clockScript() {
  const options = {
    format: 'iife',
    globalName: 'clock',
    minify: true,
    external: ['util', 'timers', 'timers/promises', 'perf_hooks'],
  };
  const code = await bundle('src/page/clock/index.ts', { ...inPages, ...options });
  return `((require,global)=>{${code};return clock})(()=>({}),globalThis)`;
}
const agents = {
  'penning:viewer': await viewerScript(),
  'penning:clock': await clockScript(),
  'penning:agent': await agentScript('agent'),
  'penning:dom-recorder': await domRecorderScript(),
  'penning:chain-agent': await agentScript('chain-agent'),
};

/** Supplies the agents' scripts, and keeps other bundles' sources out of the bundle `name`. */
function links(name) {
  const owners = new Map(Object.entries(nodeBundles).map(([file, source]) => [join(root, source), file]));
  for (const source of sharedClasses) owners.set(join(root, source), 'classes.js');
  return {
    name: 'links',
    setup(plugin) {
      plugin.onResolve({ filter: /^penning:/ }, ({ path }) => ({ path, namespace: 'agent' }));
      plugin.onLoad({ filter: /./, namespace: 'agent' }, ({ path }) => ({
        contents: agents[path],
        loader: 'text',
      }));
      plugin.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const target = resolve(resolveDir, path);
        const owner = owners.get(`${target}.ts`) ?? owners.get(join(target, 'index.ts'));
        return owner && owner !== name ? { path: `./${owner}`, external: true } : undefined;
      });
    },
  };
}

const inNode = {
  platform: 'node',
  format: 'cjs',
  target: 'node18.15',
  mainFields: ['module', 'main'],
  external: [
    'electron',
    '@playwright/test',
    'bufferutil',
    'utf-8-validate',
    ...Object.keys(manifest.dependencies),
  ],
  // Keeps ws from looking for optional native add-ons, which would be built for another Node.
  define: {
    'process.env.WS_NO_BUFFER_UTIL': 'true',
    'process.env.WS_NO_UTF_8_VALIDATE': 'true',
    // Bundled ES modules use it only for createRequire, which also takes a path.
    'import.meta.url': '__filename',
  },
};

const declarationsOf = (source) => source.replace(/^src/, './types').replace(/ts$/, 'js');

const results = await Promise.allSettled([
  ...Object.entries(nodeBundles).map(async ([name, source]) => {
    const plugins = [links(name), deferred, privateJest, leanMcp];
    // Nine tenths of mcp.js are the SDK and zod, and no user's stack passes through it.
    emit(name, await bundle(source, { ...inNode, plugins, minify: name === 'mcp.js' }));
  }),
  ...Object.entries(moduleBundles).map(async ([name, source]) => {
    const options = { platform: 'node', format: 'esm', packages: 'external', plugins: [links(name)] };
    emit(name, await bundle(source, options));
    emit(name.replace(/mjs$/, 'd.mts'), `export * from '${declarationsOf(source)}';\n`);
  }),
  ...Object.entries(pageBundles).map(async ([name, { source, ...options }]) => {
    emit(name, await bundle(source, { ...inPages, ...options }));
  }),
  ...entries.map(async (name) => {
    const source = nodeBundles[name];
    const options = {
      format: 'esm',
      absWorkingDir: root,
      write: false,
      metafile: true,
      outdir: 'dist',
      logLevel: 'error',
    };
    const { metafile } = await build({ ...options, entryPoints: [source] });
    const { exports } = Object.values(metafile.outputs)[0];
    const names = exports.filter((each) => each !== 'default').join(', ');
    const fallback = exports.includes('default') ? 'all.default' : 'all';
    const types = declarationsOf(source);
    emit(
      name.replace(/js$/, 'mjs'),
      `import all from './${name}';\nexport const { ${names} } = all;\nexport default ${fallback};\n`,
    );
    emit(
      name.replace(/js$/, 'd.mts'),
      `import * as all from '${types}';\nexport * from '${types}';\nexport default ${fallback};\n`,
    );
  }),
]);
// esbuild has printed what went wrong.
if (results.some(({ status }) => status === 'rejected')) process.exit(1);

emit('THIRD-PARTY-LICENSES.txt', licenceText(inputs));
if (process.argv.includes('--types')) (await import('./build/declarations.mjs')).emitDeclarations();
