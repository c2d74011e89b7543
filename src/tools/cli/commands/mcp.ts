import { command, type Definition } from '../command-line/definition';

/** The `mcp` command, which serves `definitions` as tools. Its code and the SDK load only when it runs. */
export function mcp(definitions: Definition[]): Definition {
  return command({
    name: 'mcp',
    summary: 'Serve these commands to a coding agent, by the Model Context Protocol on stdin and stdout',
    examples: ['mcp'],
    run: () => (require('../../mcp/server') as typeof import('../../mcp/server')).serve(definitions),
  });
}
