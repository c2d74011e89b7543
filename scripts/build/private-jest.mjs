import { readFileSync } from 'node:fs';

const REGISTRY = '$$jest-matchers-object';

/**
 * Keeps the bundled `expect` from changing the process that loads it. It would put its matchers in the global registry
 * that the running Jest or Vitest uses, and its graceful-fs would patch `fs` and `process`.
 */
export const privateJest = {
  name: 'private-jest',
  setup(plugin) {
    plugin.onResolve({ filter: /^graceful-fs$/ }, () => ({ path: 'node:fs', external: true }));
    plugin.onLoad({ filter: /node_modules[\\/]expect[\\/]build[\\/]index\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!source.includes(REGISTRY)) throw new Error(`${path} no longer names ${REGISTRY}`);
      return { contents: source.replaceAll(REGISTRY, 'penning.matchers') };
    });
  },
};
