const test = require('tape');
const { launchNodeApp, nodeProgram } = require('../support/bridge-apps');
const { runInNode } = require('../support/node-script');
const { rejection, thisLine } = require('../support/rejection');

/** The text of the process warnings that closing an app gives after `use(root)`. */
async function warningsAfter(use) {
  const app = await launchNodeApp();
  const warnings = [];
  const listener = (warning) => warnings.push(`${warning.message}\n${warning.detail ?? ''}`);
  process.on('warning', listener);
  try {
    await use(app.window);
  } finally {
    await app.close();
    await new Promise(setImmediate);
    process.off('warning', listener);
  }
  return warnings.join('\n');
}

test('A call that was recorded or queued but never sent is reported at close, with its line', async (t) => {
  let recorded, queued;
  const text = await warningsAfter((root) => {
    [recorded] = [thisLine(), root.name.toUpperCase()];
    [queued] = [thisLine(), root.process.cwd()._end()];
  });
  t.match(text, /name\.toUpperCase\(\)/);
  t.ok(text.includes(recorded), 'the line of the recorded call');
  t.match(text, /process\.cwd\(\)/);
  t.ok(text.includes(queued), 'the line of the queued call');
});

test('Reads, and calls sent as a prefix, an argument, a base or a queue, are not reported', async (t) => {
  const text = await warningsAfter(async (root) => {
    void root.process.env;
    await root.name.trim().toUpperCase().length;
    await root.name.concat(root.process.cwd(), [root.name.trim()]);
    await new (root.name.trim())().length;
    root.name.trim()._end();
    await rejection(root.absent().inner());
  });
  t.equal(text, '');
});

test('An _until that was never sent makes close() fail, once, with its line', async (t) => {
  const app = await launchNodeApp();
  const { name } = app.window;
  const lines = [
    [thisLine(), name._until('alone')],
    [thisLine(), name._until('extended').trim().length],
    [thisLine(), name.concat(name._until('argument'))],
    [thisLine(), name._until('queued')._end()],
  ];
  const { message } = await rejection(app.close());
  t.match(message, /4 calls of _until were never awaited/);
  for (const [line] of lines) t.ok(message.includes(line), line);
  await app.close();
});

test('An _until that is sent later, or is a base, fails nothing', async (t) => {
  const text = await warningsAfter(async (root) => {
    const later = root.name._until();
    await root.name;
    await later;
    later.toLowerCase();
    new (root.name._until('unused'))();
    await rejection(root.name._until().toJSON());
  });
  t.match(text, /^1 call was recorded but never sent:\n.*toLowerCase/);
});

test('An unknown option of _until gives one warning, with the line and the nearest name', async (t) => {
  let line;
  const text = await warningsAfter(async (root) => {
    for (let round = 0; round < 2; round++) {
      [line] = [thisLine(), await root.name._until(undefined, { timout: 5 })._end().name];
    }
  });
  t.deepEqual(text.match(/_until has no option.*/g), [
    '_until has no option timout, so it is ignored. Did you mean timeout?',
  ]);
  t.ok(text.includes(line));
});

test('A failed _get with no handler is an unhandled rejection', async (t) => {
  const { code, stdout } = await runInNode(
    async (program) => {
      const app = await require('penning').launch(program);
      process.on('unhandledRejection', (error) => {
        console.log(error.code);
        void app.close();
      });
      app.window.absent.inner._get(() => console.log('called back'));
    },
    { args: [nodeProgram()] },
  );
  t.deepEqual([code, stdout], [0, 'undefined_property\n']);
});
