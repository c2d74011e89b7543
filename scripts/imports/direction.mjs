import { isBuiltin } from 'node:module';

const ENTRY = 'an entry point';
/** `penning doctor` must find the very binary that a launch would start, also where a launch would fail. */
const BINARY_SEARCH = 'client/launch/binary';

/**
 * What each folder of src/ may import besides itself: folders or single files in `uses`, and folders whose
 * types alone it may name in `types`. A `portable` folder runs in pages, where Node and Electron are absent.
 */
const RULES = new Map([
  ['protocol', { uses: [], portable: true }],
  ['chain', { uses: ['protocol'], portable: true }],
  ['page', { uses: ['chain', 'protocol'], portable: true }],
  ['driver', { uses: ['chain', 'protocol'] }],
  ['server', { uses: ['driver', 'chain', 'protocol'], types: ['page'] }],
  ['client', { uses: ['driver', 'chain', 'protocol'] }],
  [ENTRY, { uses: ['client', 'server', 'chain', 'protocol'] }],
  [
    'testing',
    {
      uses: [
        'index.ts',
        'chain',
        'protocol',
        'client/api/internals.ts',
        'client/calls/traced.ts',
        'client/entry.ts',
        'client/api/network/url-pattern.ts',
        'client/api/network/routes/fetched-response.ts',
        'client/calls/unknown-options.ts',
        'client/real-time.ts',
        'client/launch/options/validate.ts',
        'client/calls/checks.ts',
        'client/calls/source-function.ts',
      ],
      types: ['client'],
    },
  ],
  ['tools/host', { uses: ['index.ts'] }],
  ['tools/flow', { uses: ['index.ts', 'tools/host', 'client/calls/source-function.ts'] }],
  ['tools/page-tests', { uses: ['index.ts', 'tools/host'] }],
  ['tools/spec', { uses: ['index.ts', 'tools/host', 'tools/page-tests', 'protocol/text'] }],
  [
    'tools/mcp',
    {
      uses: [
        'index.ts',
        'tools/cli',
        'protocol/text',
        'client/calls/secrets.ts',
        'client/launch/cleanup/watchdog.ts',
      ],
    },
  ],
  [
    'tools/cli',
    {
      uses: [
        'index.ts',
        'tools/host',
        'tools/page-tests',
        'tools/spec',
        'tools/mcp/server.ts',
        'protocol/text',
        'protocol/launch/relaunch.ts',
        'client/api/internals.ts',
        'client/calls/secrets.ts',
        'client/calls/source-function.ts',
        'client/trace/write.ts',
        'server/hook/code-cache.ts',
        BINARY_SEARCH,
      ],
    },
  ],
]);

const layerOf = (file) => /^(tools\/)?[^/]+(?=\/)/.exec(file)?.[0] ?? ENTRY;

function brokenRule({ file, specifier, typeOnly, target }) {
  const layer = layerOf(file);
  if (!RULES.has(layer)) return `${layer} has no rule in scripts/imports/direction.mjs`;
  const { uses, types = [], portable = false } = RULES.get(layer);

  if (target === undefined) {
    const needsHost = isBuiltin(specifier) || /^(node:|electron(\/|$))/.test(specifier);
    return portable && needsHost && !typeOnly ? `${layer} must run without Node and Electron` : undefined;
  }
  const within = (place) => target === place || target.startsWith(`${place}/`);
  const targetLayer = layerOf(target);
  if (target === '../package.json' || targetLayer === layer || uses.some(within)) return undefined;
  if (types.includes(targetLayer)) {
    return typeOnly ? undefined : `${layer} may take only types from ${targetLayer}, with \`import type\``;
  }
  return `${layer} may import ${uses.length > 0 ? `only ${uses.join(', ')}` : 'no other folder'}`;
}

/** A line for each import that points the wrong way. Type-only imports count. */
export function wrongDirections(imports) {
  return imports.flatMap((entry) => {
    const rule = brokenRule(entry);
    return rule ? [`${entry.file}:${entry.line} imports ${entry.specifier}, but ${rule}`] : [];
  });
}
