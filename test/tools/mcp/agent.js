// Runs `penning mcp` as a coding agent does, through the SDK's client.
const fs = require('node:fs');
const { Client } = require('@modelcontextprotocol/sdk/client/index.js');
const { StdioClientTransport } = require('@modelcontextprotocol/sdk/client/stdio.js');
const { CLI } = require('../cli/penning');

/**
 * A server in the folder of `project`.
 *
 *   call(name, args?, options?)   the texts of the answer, as one; rejects if it is a tool error
 *   fail(name, args?)             the same of a tool error; rejects if it is none
 *   faults                        what the client could not read as protocol
 */
async function newAgent(project) {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [CLI, 'mcp'],
    cwd: project.folder,
    env: project.env,
  });
  const client = new Client({ name: 'test', version: '1' });
  const faults = [];
  client.onerror = (error) => faults.push(error.message);
  await client.connect(transport);
  const expecting = (failure) => async (name, args, options) => {
    const { content, isError = false } = await client.callTool({ name, arguments: args }, undefined, options);
    const text = content.map((part) => part.text).join('\n');
    if (isError !== failure) throw new Error(`${name} ${failure ? 'succeeded' : 'failed'}: ${text}`);
    return text;
  };
  return { client, pid: transport.pid, faults, call: expecting(false), fail: expecting(true) };
}

/** The app's process id, from the answer of `launch`. */
const pidIn = (answer) => Number(/\(pid (\d+)/.exec(answer)[1]);

/** A zombie, which nobody may reap in a container, has ended. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

/** Waits until `condition` holds, and gives whether it came to. */
async function eventually(condition) {
  for (const start = Date.now(); Date.now() - start < 30_000;) {
    if (await condition()) return true;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return false;
}

module.exports = { eventually, isRunning, newAgent, pidIn };
