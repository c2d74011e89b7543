const tape = require('tape');
const { serveSites } = require('../../support/page-apps');
const { withDesk } = require('./desk');

const sites = serveSites();
const FORM = '<input aria-label="Word"><button onclick="this.textContent = \'Pressed\'">Press</button>';
const open = (url) => ['eval-main', `global.openWindow(${JSON.stringify(url)})`];
const summary = (rows) => rows.map(({ index, type, title }) => `${index} ${type} ${title}`);

withDesk((test) => {
  test('commands follow a window switch, and each window keeps its refs', async (t, {
    say,
    ask,
    fail,
    ref,
  }) => {
    const first = await ref('heading');
    await say(...open((await sites).near('Second', { body: '<h1>Other</h1>' })));
    t.deepEqual(summary((await ask('window', 'list')).windows), ['0 page Desk', '1 page Second']);
    await say('window', 'switch', '1');
    t.match(await say('window', 'list'), /^ {2}0: \[page\] Desk .*\n\* 1: \[page\] Second \(http/);
    t.equal(await say('get', 'text', await ref('heading')), 'Other');
    t.match(await fail('get', 'text', first), /^element_not_found: the ref/);
    t.match(await fail('window', 'switch', '2'), /^invalid_command: there is no window 2[^]*Second/);
    await say('window', 'switch', '0');
    t.equal(await say('get', 'text', first), 'Letters');
  });

  test('a command for a window that has closed is refused once', async (t, { say, fail }) => {
    await say(...open((await sites).near('Second')));
    await say('window', 'switch', '1');
    await say('eval-main', 'global.startOver()');
    t.match(await fail('click', 'h1'), /^page_gone: .* nothing was done/);
    t.equal(await say('get', 'title'), 'Desk');
  });

  test('frame switch enters an iframe, and frame reset leaves it', async (t, { say, ask }) => {
    const { frames } = await ask('frame', 'list');
    t.deepEqual(
      frames.map(({ name }) => name),
      ['(main)', 'preview'],
    );
    await say('frame', 'switch', '1');
    t.match(await say('snapshot', '-i'), /^- button "Print"/);
    t.equal(await say('eval', 'document.title'), 'Preview');
    await say('frame', 'reset');
    t.equal(await say('eval', 'document.title'), 'Desk');
  });

  test('a webview and an iframe of another origin are targets', async (t, { say, ask, fail, ref }) => {
    const { near, far } = await sites;
    const [inner, guest] = ['FarFrame', 'FarGuest'].map((title) => far(title, { body: FORM }));
    await say(
      ...open(near('Host', { body: `<iframe src="${inner}"></iframe><webview src="${guest}"></webview>` })),
    );
    await say('window', 'switch', '1');
    await say(
      'wait',
      '--fn',
      'try { return document.querySelector("webview").getTitle() === "FarGuest" } catch {}',
    );
    const all = ['0 page Desk', '1 iframe Preview', '2 page Host', '3 iframe FarFrame', '4 webview FarGuest'];
    t.deepEqual(summary((await ask('target', 'list')).targets), all);
    t.match(await fail('click', '--text', 'Press', '--scope-selector', 'iframe'), /^scope_not_accessible/);
    t.match(await fail('editor', 'get', 'input', '--scope-selector', 'iframe'), /^scope_not_accessible/);
    t.match(await fail('editor', 'get', 'input', '--scope-selector', 'webview'), /^scope_not_accessible/);
    const matches = await ask('target', 'switch', '--match', 'LOCALHOST:', '--all');
    t.deepEqual(summary(matches.targets), all.slice(3));
    t.equal(await say('get', 'title'), 'Host', '--all does not switch');

    for (const [title, ...how] of [
      ['FarFrame', '--match', 'localhost:'],
      ['FarGuest', '4'],
    ]) {
      await say('target', 'switch', ...how);
      t.equal(await say('eval', 'document.title'), title);
      await say('fill', await ref('textbox'), title);
      await say('press', '!');
      t.equal(await say('get', 'value', 'input'), `${title}!`);
      await say('click', '--text', 'press');
      t.equal(await say('get', 'text', 'button'), 'Pressed');
    }
    t.match(await fail('target', 'switch', '--match', 'none'), /no target has "none"[^]*4: \[webview\]/);
    await say('target', 'switch', '0');
    t.equal(await say('get', 'title'), 'Desk');
  });
});

tape.onFinish(async () => (await sites).close());
