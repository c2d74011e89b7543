const test = require('tape');
const { version } = require('../../../package.json');
const { newProject } = require('./penning');

const { run, json } = newProject();
const GROUPS = {
  get: ['text', 'value', 'attr', 'count', 'title', 'url'],
  editor: ['set', 'get'],
  window: ['list', 'switch'],
  frame: ['list', 'switch', 'reset'],
  target: ['list', 'switch'],
  menu: ['list', 'click'],
  dialog: ['next', 'list'],
  ipc: ['list', 'invoke', 'emit', 'send'],
  trace: ['start', 'stop'],
};

test('the help lists every command, and each has a help with an example', async (t) => {
  const { status, stdout } = await run(['--help']);
  t.equal(status, 0);
  const names = [.../^Commands:\n([^]*?)\n\n/m.exec(stdout)[1].matchAll(/^ {2}(\S+)/gm)].map(
    ([, name]) => name,
  );
  t.ok(names.length > 25, 'the list was read');
  for (const name of names.filter((each) => each !== 'help')) {
    for (const command of GROUPS[name]?.map((member) => `${name} ${member}`) ?? [name]) {
      const example = new RegExp(`^Examples:\n(.*\n)*  penning ${command}\\b`, 'm');
      t.match(stdout, example, `${command} is among all examples`);
      t.match((await run([...command.split(' '), '--help'])).stdout, example, `${command} has its own`);
    }
  }
});

test('with --json, the help and the version are one object each', async (t) => {
  t.match((await run(['--help', '--json'])).json.data.help, /^Usage: penning/);
  t.match((await run(['get', '--json', '-h'])).json.data.help, /^Usage: penning get/);
  t.match((await run(['fill', '--help', '--json'])).json.data.help, /^Usage: penning fill/);
  t.deepEqual(await json(['--version']), { success: true, data: { version } });
});

test('a wrong command line is invalid_command, as one object and a failing status', async (t) => {
  const faults = [
    ['', /a command is missing/],
    ['get', /a command is missing[^]*penning get title/],
    ['clik', /unknown command 'clik'\n\(Did you mean click\?\)/],
    ['snapshot --wide', /unknown option '--wide'/],
    ['snapshot -d deep', /--depth must be a whole number/],
    ['fill @e1', /missing required argument 'text'/],
    ['fill @e1 two words', /too many arguments[^]*Quote a text/],
    ['click', /either a target or --text/],
    ['click @e1 --text Send', /either a target or --text/],
    ['click --text Send --retries -1', /--retries must be a whole number/],
    ['get title --timeout soon', /--timeout must be a whole number/],
    ['scroll sideways', /one of up, down, left, right, not "sideways"/],
    ['wait', /exactly one of/],
    ['wait 5 --text Sent', /exactly one of/],
    ['window switch first', /the index must be a whole number/],
    ['target switch 1 --all', /either an index, or --match/],
    ['dialog next --accept --dismiss', /exactly one of/],
    ['menu list --context --tray', /not both/],
  ];
  for (const [line, message] of faults) {
    const { status, stderr, json: printed } = await run([...line.split(' ').filter(Boolean), '--json']);
    t.deepEqual([status, stderr, printed?.success, printed?.error], [1, '', false, 'invalid_command'], line);
    t.match(printed.message, message);
  }
  t.match((await json(['click', '--text'])).message, /argument missing/);
});

test('without --json, a failure is on stderr alone', async (t) => {
  const { status, stdout, stderr } = await run(['get', 'title']);
  t.deepEqual([status, stdout], [1, '']);
  t.match(stderr, /^app_not_running: no app is connected\. Run penning launch/);
});

test('codegen with nothing recorded says what to do', async (t) => {
  const { error, message } = await json(['codegen']);
  t.equal(error, 'app_not_running');
  t.match(message, /Run penning launch/);
});
