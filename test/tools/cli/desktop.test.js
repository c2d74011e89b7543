const fs = require('node:fs');
const path = require('node:path');
const { withDesk } = require('./desk');

withDesk((test) => {
  test('menu lists and clicks the menu bar', async (t, { say, ask, fail }) => {
    t.match(
      await say('menu', 'list'),
      /^File\n {2}Open\n[^]* {2}Ruler \[F7\] \[checked\]\n {2}Margins \[disabled\]$/,
    );
    await say('menu', 'click', 'View', 'Ruler');
    t.equal((await ask('menu', 'list')).items[1].submenu[0].checked, false);
    t.match(await fail('menu', 'click', 'File', 'Print'), /^element_not_found: [^]*Open/);
  });

  test('a context menu opens by a right click, and a tray has a menu', async (t, { say, fail }) => {
    t.match(await fail('menu', 'list', '--context', '--timeout', '500'), /penning click --right/);
    await say('click', 'h1', '--right');
    t.equal(await say('menu', 'list', '--context'), 'Stamp');
    await say('menu', 'click', '--context', 'Stamp');
    t.equal(await say('wait', '--text', 'Stamped'), '');
    await say(
      'eval-main',
      'global.tray = new Tray(nativeImage.createEmpty()); tray.setContextMenu(Menu.buildFromTemplate([{ label: "Show" }]))',
    );
    t.equal(await say('menu', 'list', '--tray'), 'Show');
  });

  test('an answer that one command queues reaches the dialog that another opens', async (t, {
    say,
    ask,
    folder,
  }) => {
    const cases = [
      [['é.txt'], 'Open', `Opened ${path.join(folder, 'é.txt')}`],
      [['--save', 'out.txt'], 'Save', `Saved ${path.join(folder, 'out.txt')}`],
      [['--button', 'Discard'], 'Discard', 'Discarded'],
    ];
    for (const [answer, item, status] of cases) {
      await say('dialog', 'next', ...answer);
      await say('menu', 'click', 'File', item);
      t.equal(await say('wait', '--text', status), '', status);
    }
    for (const [flag, result] of Object.entries({ '--accept': 'true', '--dismiss': 'false' })) {
      await say('dialog', 'next', flag);
      t.equal(await say('eval', 'confirm("Sure?")'), result);
    }
    t.equal((await ask('dialog', 'list')).dialogs.length, 5);
    t.match(
      await say('dialog', 'list'),
      /^message: Discard it\? \[Keep, Discard\] -> \{"button":"Discard"\}$/m,
    );
  });

  test('logs has the lines of main and of pages, from before the command', async (t, { say, ask }) => {
    await say('eval', 'console.error("Out of ink")');
    t.match(await say('logs'), /^\[main log\] The desk is open$[^]*^\[page error\] Out of ink$/m);
    t.deepEqual(
      (await ask('logs', '--errors')).logs.map(({ text }) => text),
      ['Out of ink'],
    );
  });

  test('report writes one HTML file, and prints its path', async (t, { say, folder }) => {
    const file = await say('report', 'my reports');
    t.equal(path.dirname(file), path.join(folder, 'my reports'));
    const html = fs.readFileSync(file, 'utf8');
    for (const part of ['data:image/', 'Letters', 'The desk is open']) t.ok(html.includes(part), part);
  });
});
