const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const test = require('tape');
const { appFolder, CLI, newProject } = require('../cli/penning');
const { eventually, isRunning, newAgent, pidIn } = require('./agent');

const project = newProject();

test('the server ends by itself when its stdin closes, having printed nothing', async (t) => {
  const server = spawn(process.execPath, [CLI, 'mcp'], {
    env: project.env,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  let stdout = '';
  server.stdout.on('data', (chunk) => (stdout += chunk));
  server.stdin.end('this is no JSON\n');
  t.deepEqual(await once(server, 'close'), [0, null]);
  t.equal(stdout, '');
});

for (const signal of ['SIGTERM', 'SIGKILL'])
  test(`a launched app and a running trace end with a server that gets ${signal} during a call`, async (t) => {
    const agent = await newAgent({ ...project, env: { ...project.env, TMPDIR: project.home } });
    const traces = () => fs.readdirSync(project.home).filter((name) => name.startsWith('penning-mcp-'));
    const pid = pidIn(await agent.call('launch', { path: appFolder('cli-life') }));
    await agent.call('trace_start');
    t.equal(traces().length, 1);
    const waiting = agent.call('wait', { target: 600_000 }).catch(({ message }) => message);
    await agent.client.ping();
    process.kill(agent.pid, signal);
    t.match(await waiting, /Connection closed/);
    t.ok(await eventually(() => !isRunning(pid) && traces().length === 0));
  });

test("an app that was only connected to is left running, and so is its person's history", async (t) => {
  const { pid, port } = await project.data(['launch', appFolder('cli-desk')]);
  const { code } = await project.data(['codegen']);
  const agent = await newAgent(project);
  t.match(await agent.call('connect', { port }), /heading "Letters"/);
  await agent.call('fill', { target: '#to', text: 'Ada' });
  await agent.client.close();
  t.ok(isRunning(pid));
  t.deepEqual(await project.data(['codegen']), { code });
  t.deepEqual(await project.data(['get', 'value', '#to']), { value: 'Ada' });
  await project.data(['close']);
});
