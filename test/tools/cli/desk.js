const test = require('tape');
const { appFolder, newProject } = require('./penning');

/** Texts that a shell, an option parser, a selector or generated code could mistake for something else. */
const AWKWARD = [
  `it's "quoted" \\ back\\n`,
  'one\n  two\n\nthree\n',
  '-5',
  '-h',
  '--text=--all',
  '`${process.exit(3)}` $& $1 $(id)',
  "'); throw 1; // </script> */",
  'Zoë 日本語 مرحبا हिन्दी 👩‍👩‍👧',
];

/**
 * Declares tests that share one launch of test/apps/cli-desk, whose first page is loaded afresh for each.
 * Their bodies also get the project, with these, which all take a command's arguments:
 *
 *   say(...args)     the plain output; rejects if the command failed
 *   fail(...args)    the error's code and message, as one text
 *   ask(...args)     the `data` of `--json`
 *   ref(line)        the ref of the snapshot's line that starts so, as in `@e3`
 */
function withDesk(declare) {
  const project = newProject();
  const say = async (...args) => {
    const { status, stdout, stderr } = await project.run(args);
    if (status !== 0) throw new Error(`penning ${args.join(' ')}: ${stderr}`);
    return stdout.replace(/\n$/, '');
  };
  const fail = async (...args) => {
    const { error, message } = await project.json(args);
    return `${error}: ${message}`;
  };
  const ask = (...args) => project.data(args);
  const ref = async (line) => {
    const lines = (await say('snapshot')).split('\n');
    return `@${/\[ref=(e\d+)\]/.exec(lines.find((each) => each.trim().startsWith(`- ${line}`)))[1]}`;
  };

  test('the desk starts', async (t) => {
    t.equal((await ask('launch', appFolder('cli-desk'))).title, 'Desk');
  });
  declare((title, body) =>
    test(title, async (t) => {
      try {
        await body(t, { ...project, say, fail, ask, ref });
      } catch (error) {
        t.error(error);
      }
      await say('eval-main', 'global.startOver()');
    }),
  );
  test('the desk closes', async (t) => {
    t.equal(await say('close'), '');
  });
}

module.exports = { AWKWARD, withDesk };
