const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { appFolder, newProject } = require('../cli/penning');
const { eventually, isRunning, newAgent, pidIn } = require('./agent');

const project = newProject();
let client, call, fail, faults, pid, first;
/** Runs a command in the app, by a connection that the server knows nothing of. */
let behindItsBack;

const refOf = (snapshot, line) => new RegExp(`${line} \\[ref=(e\\d+)\\]`).exec(snapshot)[1];
const add = (html) =>
  call('eval', { script: `document.body.insertAdjacentHTML('afterbegin', ${JSON.stringify(html)})` });
const startOver = () => call('eval_main', { script: 'global.startOver()' });

test('every command is a tool, in a list of under 16,000 characters', async (t) => {
  ({ client, call, fail, faults } = await newAgent(project));
  const list = await client.listTools();
  const size = JSON.stringify(list).length;
  t.ok(size < 16_000, `it has ${size}`);
  const help = /Commands:\n([^]*?)\n\n/.exec((await project.run(['--help'])).stdout)[1];
  const commands = [...help.matchAll(/^ {2}([a-z-]+)(?: ([a-z]+\|[a-z|]+))?/gm)].flatMap(
    ([, word, members]) =>
      members ? members.split('|').map((member) => `${word}_${member}`) : word.replace('-', '_'),
  );
  t.deepEqual(
    list.tools.map(({ name }) => name).sort(),
    [...commands.filter((name) => name !== 'mcp' && name !== 'help'), 'more'].sort(),
  );
  t.deepEqual(list.tools.find(({ name }) => name === 'fill').inputSchema, {
    type: 'object',
    properties: { target: { type: 'string', description: 'ref or CSS selector' }, text: { type: 'string' } },
    required: ['target', 'text'],
  });
  t.doesNotMatch(JSON.stringify(list), / --[a-z]/, 'it names no flags');
});

test('a wrong call is a tool error that says what is wrong', async (t) => {
  t.equal(await fail('snapshot'), 'app_not_running: no app is connected. Call launch, or connect');
  t.match(await fail('snapshto'), /^invalid_command: there is no tool "snapshto". Did you mean snapshot\?/);
  t.match(await fail('fill', { target: 'e1' }), /the argument text is missing. fill takes { target, text }/);
  t.match(await fail('click', { tagret: 'e1' }), /unknown argument "tagret". Did you mean target\?/);
  t.match(await fail('fill', { target: 'e1', text: 5 }), /text must be a string, not of type number/);
  t.match(await fail('snapshot', { depth: 1.5 }), /depth must be a whole number from 0/);
  t.match(await fail('scroll', { direction: 'in' }), /direction must be one of up, down/);
  t.match(await fail('menu_click', { labels: [] }), /labels must not be empty/);
  t.match(await fail('click'), /click takes either a target or text/);
  t.match(await fail('launch', { path: 'nowhere' }), /nowhere/);
  t.match(await fail('more'), /no answer has been cut/);
});

test('launch answers with a snapshot of a contained app, and refuses a second', async (t) => {
  first = await call('launch', { path: appFolder('cli-desk') });
  pid = pidIn(first);
  t.match(first, /^Desk .*\nSnapshot:\n- heading "Letters"/);
  const home = await call('eval_main', { script: 'app.getPath("home")' });
  t.notEqual(home, project.home);
  behindItsBack = (...args) => project.data(args, { env: { HOME: home, USERPROFILE: home } });
  await behindItsBack('connect', /port (\d+)/.exec(first)[1]);
  t.match(await fail('launch', { path: appFolder('cli-desk') }), /still runs. Call close first$/);
});

test('calls that come together run in order, and each answers with its difference', async (t) => {
  const [to, status] = [refOf(first, 'textbox "To"'), refOf(first, 'status')];
  const [filled, sent, hovered] = await Promise.all([
    call('fill', { target: to, text: 'Ada' }),
    call('click', { target: refOf(first, 'button "Send"') }),
    call('hover', { target: 'h1' }),
  ]);
  t.match(filled, new RegExp(`^\\+ +textbox "To" \\[ref=${to}\\]: Ada$`, 'm'));
  t.equal(
    sent,
    `Done.\nChanges in the page:\n- status [ref=${status}]: Ready\n+ status [ref=${status}]: Sent to Ada`,
  );
  t.equal(hovered, 'Done. The snapshot has not changed.');
  t.match(await call('codegen'), /contained: true[^]*getByLabel\('To', { exact: true }\).fill\('Ada'\)/);
});

test("a person's commands in the same folder do not meet the server's", async (t) => {
  t.equal((await project.json(['close'])).error, 'app_not_running');
  t.equal((await project.json(['codegen'])).error, 'app_not_running');
  t.equal(await call('get_title'), 'Desk');
});

test('a screenshot is an image', async (t) => {
  const { content } = await client.callTool({ name: 'screenshot' });
  t.deepEqual(
    content.map(({ type, mimeType }) => [type, mimeType]),
    [['image', 'image/png']],
  );
  t.equal(Buffer.from(content[0].data, 'base64').toString('latin1', 1, 4), 'PNG');
  await call('screenshot', { path: 'page.png' });
  t.ok(fs.existsSync(path.join(project.folder, 'page.png')));
  await call('eval', { script: 'document.body.style.height = "3000000px"' });
  t.match(
    await fail('screenshot', { full: true }),
    /by 30\d{5} pixels, and Chromium draws at most 536870912/,
  );
  await call('eval', { script: 'document.body.style.height = "70000px"' });
  t.match(await fail('screenshot', { full: true, path: 'page.jpg' }), /a side of a jpeg has at most 65500/);
  await call('eval', { script: 'document.body.style.height = ""' });
});

test('dialogs and errors are reported once', async (t) => {
  await call('dialog_next', { button: 'Discard' });
  t.match(await call('menu_click', { labels: ['File', 'Discard'] }), /Discard it\?/);
  const script = 'console.log("noise"); process.stdout.write("noise\\n"); console.error("No disk"); 1';
  t.match(await call('eval_main', { script }), /^Logged error in main: No disk$/m);
  const thrower = 'document.querySelector("h1").onclick = () => { throw new Error("Broken"); }; 1';
  await call('eval', { script: thrower });
  t.match(await call('click', { target: 'h1' }), /^Uncaught error in page: .*Broken/m);
  t.equal(await call('hover', { target: '#to' }), 'Done. The snapshot has not changed.');
});

test('no call goes to another window without a word', async (t) => {
  const open = () =>
    call('eval_main', { script: 'openWindow("data:text/html,<title>Note</title><button>Pin</button>")' });
  const closeNote = 'BrowserWindow.getAllWindows().find((each) => each.getTitle() === "Note").destroy()';
  t.match(await open(), /window.*Note/);
  t.equal(await call('get_title'), 'Desk');
  const retitle = '{ label: "Mark", click: (_item, window) => (global.marked = window.getTitle()) }';
  const addItem = `const menu = Menu.getApplicationMenu(); menu.append(new MenuItem(${retitle})); Menu.setApplicationMenu(menu)`;
  await call('eval_main', { script: addItem });
  await call('menu_click', { labels: ['Mark'] });
  t.equal(
    await call('eval_main', { script: 'marked' }),
    'Desk',
    'the menu bar is that of the current window',
  );
  t.doesNotMatch(await call('ipc_send', { channel: 'note', args: [{ id: 1 }, '2'] }), /first window/);
  t.equal(await call('ipc_list', { channel: 'note' }), '[send to-page] note {"id":1} 2');
  t.match(await call('window_switch', { index: 1 }), /Snapshot:\n- button "Pin"/);
  t.match(
    await call('ipc_send', { channel: 'note' }),
    /used the app's first window, and not the current one/,
  );
  const [closed, pressed] = await Promise.all([
    call('eval_main', { script: closeNote }),
    fail('press', { key: 'a' }),
  ]);
  t.match(closed, /The current window has closed. Tools now act on the window "Desk".\nSnapshot:/);
  t.match(pressed, /^page_gone: .* nothing was done/, 'a call that was sent before that answer is refused');

  await open();
  await call('window_switch', { index: 1 });
  await behindItsBack('eval-main', closeNote);
  t.match(
    await fail('press', { key: 'a' }),
    /^page_gone: .* nothing was done[^]*now act on the window "Desk"/,
  );
});

test('a password stays out of the answers', async (t) => {
  await add('<input id="word" type="password">');
  await call('eval', { script: 'word.oninput = () => console.error(word.value); 1' });
  const answers = [
    await call('fill', { target: '#word', text: 'correct horse' }),
    await call('get_value', { target: '#word' }),
    await call('eval', { script: 'console.error(word.value); say(word.value); word.value' }),
    await call('snapshot'),
    await call('logs'),
    await call('codegen'),
  ];
  t.doesNotMatch(answers.join('\n'), /correct horse/);
  t.match(answers[3], /status.*: •••/);
  await call('fill', { target: '#word', text: 'x7' });
  t.doesNotMatch(await call('get_value', { target: '#word' }), /x7/);
});

test('a long answer is cut, and each way to narrow it works', async (t) => {
  await startOver();
  const rows = Array.from({ length: 1500 }, (_, index) => `<li id="row${index}">Row ${index}.</li>`);
  const changes = await add(`<ul>${rows.join('')}</ul>`);
  t.ok(changes.length < 6400);
  t.match(changes, /\[Cut to the first 6000 of \d+ characters/);
  const snapshot = await call('snapshot');
  t.ok(snapshot.length < 12_400);
  const [, last, from] = /Row (\d+)\.\n\[Cut to the first 12000 of \d+ .*selector.*from: (\d+)/.exec(
    snapshot,
  );
  t.match(
    await call('more', { from: Number(from) }),
    new RegExp(`^ +- listitem .*: Row ${Number(last) + 1}\\.\n`),
  );
  t.match(await call('more', { match: 'row 1499.' }), /^ +- listitem \[ref=e\d+\]: Row 1499\.$/);
  t.match(await call('snapshot', { selector: '#row1499' }), /^- listitem .*Row 1499\.$/);
  t.match(await call('eval', { script: 'document.body.innerHTML' }), /\[Cut to the first 12000 /);
  t.match(await call('more', { match: 'id="row1400"' }), /^.{200}id="row1400".{200}$/);
  await call('eval_main', { script: 'for (let n = 0; n < 2000; n++) console.log(`Line ${n}`)' });
  t.match(await call('logs'), /^\[Cut to the last 12000 .*errors[^]*Line 1999$/);
  await startOver();
});

test('a cancelled action gives up its turn, and does not happen later', async (t) => {
  const cancelling = new AbortController();
  const script = `
    document.body.append(secret);
    Object.assign(secret, { hidden: false, onclick: () => say('Clicked') });
    spinner.style.cssText = 'position: fixed; inset: 0; margin: 0'`;
  await call('eval', { script });
  const clicking = call('click', { target: '#secret', timeout: 600_000 }, { signal: cancelling.signal });
  // The click has scrolled to its button, and waits for the cover to go.
  await behindItsBack('wait', '--fn', 'scrollY > 0');
  cancelling.abort();
  await clicking.catch(() => undefined);
  await call('eval', { script: 'spinner.remove()' });
  await call('hover', { target: '#secret' });
  t.equal(await call('get_text', { target: '[role=status]' }), 'Ready');
  t.match(await fail('eval', { script: 'new Promise(() => {})', timeout: 100 }), /^timeout: /);
});

test('the commands that print as they go, or read stdin, leave the protocol alone', async (t) => {
  t.match(await fail('spec', { files: ['none.spec.ts'] }), /^invalid_command: .*none.spec.ts/);
  t.match(await call('doctor', { path: appFolder('cli-desk') }), /^ok +/m);
  t.match(await fail('eval', { script: '-' }), /a tool has no standard input/);
  t.deepEqual(faults, []);
});

test('a trace spans calls, and tools go on after a restart', async (t) => {
  await call('trace_start');
  await call('fill', { target: '#to', text: 'Grace' });
  t.match(fs.readFileSync(await call('trace_stop'), 'utf8'), /^<!doctype html>/i);
  const restarted = await call('restart');
  t.notEqual(pidIn(restarted), pid);
  pid = pidIn(restarted);
  t.match(await call('fill', { target: refOf(restarted, 'textbox "To"'), text: 'Ada' }), /^\+ .*Ada$/m);
});

test('tools follow an app that relaunches itself', async (t) => {
  const old = pid;
  await call('eval_main', { script: 'app.relaunch(); setTimeout(() => app.quit()); 1' });
  await eventually(() => !isRunning(old));
  pid = Number((await call('eval_main', { script: 'process.pid' })).split('\n')[0]);
  t.notEqual(pid, old);
  t.equal(await call('get_title'), 'Desk');
});

test('after a crash the next call says so, and the app can be launched again', async (t) => {
  process.kill(pid, 'SIGKILL');
  await eventually(() => !isRunning(pid));
  t.match(await fail('snapshot'), /^app_not_running: .*SIGKILL[^]*Call launch to start it again$/);
  pid = pidIn(await call('launch', { path: appFolder('cli-desk'), contained: false }));
  t.equal(await call('eval_main', { script: 'process.env.HOME' }), project.home);
});

test('the app ends when the client leaves', async (t) => {
  await client.close();
  t.ok(await eventually(() => !isRunning(pid)));
});
