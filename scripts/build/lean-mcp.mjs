/**
 * The MCP SDK imports a JSON Schema validator and a converter of schemas, which together are larger than the rest.
 * It uses them only for elicitation and for tools that are declared with zod, and Penning has neither.
 */
const STAND_INS = {
  '../validation/ajv-provider.js': 'export class AjvJsonSchemaValidator {}',
  'zod-to-json-schema': 'export const zodToJsonSchema = undefined;',
};

/** Keeps the parts of the MCP SDK that Penning never calls out of its bundle. */
export const leanMcp = {
  name: 'lean-mcp',
  setup(plugin) {
    plugin.onResolve({ filter: /ajv-provider|zod-to-json-schema/ }, ({ path }) =>
      path in STAND_INS ? { path, namespace: 'lean-mcp' } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: 'lean-mcp' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};
