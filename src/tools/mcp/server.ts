/** `penning mcp`: the Model Context Protocol on the standard streams. This file and the SDK load only for it. */
import { Writable } from 'node:stream';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { version } from '../../../package.json';
import type { Definition } from '../cli/command-line/definition';
import { ToolCalls } from './tool-calls';
import { listingOf, toolsOf } from './tools/tools';

const INSTRUCTIONS = `Drives an Electron app. Call launch first; the app runs until close.
A target is a ref from a snapshot, such as e3, or a CSS selector. A ref lasts as long as its element.
Actions wait for their element, and answer with what changed, so a snapshot after each is not needed.
Tools act on the current window. A new window is reported, but only window_switch makes it current.
A snapshot leaves out what is inside an iframe: enter it with frame_list and frame_switch.
Native dialogs never show: queue the answer with dialog_next before the action, or the dialog is cancelled.
Every tool also takes timeout, in ms (default: 10000).`;

/** Gives the only stream that still reaches stdout. All else that this process writes there goes to stderr. */
function takeStdout(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({ write: (chunk: Buffer, _encoding, done) => void write(chunk, () => done()) });
}

function log(problem: unknown): void {
  console.error('penning mcp:', problem instanceof Error ? problem.message : problem);
}

/** Serves the commands as tools until the client leaves or a signal comes, and then ends the launched app. */
export async function serve(definitions: Definition[]): Promise<void> {
  const tools = toolsOf(definitions);
  const calls = new ToolCalls(tools);
  const server = new Server(
    { name: 'penning', version },
    { capabilities: { tools: {} }, instructions: INSTRUCTIONS },
  );
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: tools.map(listingOf) }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }, { signal }) =>
    calls.answer(params.name, params.arguments ?? {}, signal),
  );
  server.onerror = log;
  process.on('unhandledRejection', log);
  process.stderr.on('error', () => undefined);

  const ended = new Promise<void>((resolve) => {
    server.onclose = resolve;
    process.stdin.on('end', resolve).on('error', resolve);
    process.stdout.on('error', resolve);
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, resolve);
  });
  await server.connect(new StdioServerTransport(process.stdin, takeStdout()));
  await ended;
  // This cancels the calls that run or wait.
  await server.close();
  await calls.close().catch(log);
}
