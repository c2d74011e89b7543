import { join } from 'node:path';

const atFirstUse = (name) => `module.exports = new Proxy({}, { get: (_, key) => require('${name}')[key] });`;

/** The functions that the client's API takes from built-ins that are slow to load. The build fails if it names another. */
const SLOW = { 'node:crypto': ['randomUUID'], 'node:fs/promises': ['readFile'] };

/** What stands in for a built-in that the client, ws or commander requires at its top, and that a usual run never uses. */
function standIn(name, importer) {
  if (name in SLOW && /\/src\/client\/(api|calls)\//.test(importer.replaceAll('\\', '/')))
    return SLOW[name]
      .map((each) => `export const ${each} = (...args) => require('${name}').${each}(...args);`)
      .join('');
  const file = /\/node_modules\/((?:ws|commander)\/.*)/.exec(importer.replaceAll('\\', '/'))?.[1];
  if (!file) return undefined;
  if (/^(node:)?(https|tls|zlib|child_process)$/.test(name)) return atFirstUse(name);
  if (name === 'crypto' && file === 'ws/lib/sender.js')
    return "exports.randomFillSync = (...args) => require('crypto').randomFillSync(...args);";
  // It looks there for the native masking of newer Nodes, and has its own.
  if (name === 'http' && file === 'ws/lib/buffer-util.js') return 'module.exports = {};';
  return undefined;
}

/** Keeps start-up short: each such built-in costs milliseconds, and so do the parts of ws that a bundle does not name. */
export const deferred = {
  name: 'deferred',
  setup(plugin) {
    plugin.onResolve({ filter: /^[\w:/]+$/ }, ({ path, importer }) => {
      const contents = standIn(path, importer);
      return contents && { path, namespace: 'deferred', pluginData: contents };
    });
    plugin.onLoad({ filter: /./, namespace: 'deferred' }, ({ pluginData }) => ({ contents: pluginData }));
    plugin.onResolve({ filter: /^\.\/lib\// }, ({ path, importer, resolveDir }) =>
      /[\\/]ws[\\/]wrapper\.mjs$/.test(importer)
        ? { path: join(resolveDir, path), sideEffects: false }
        : undefined,
    );
  },
};
