const { withDesk } = require('./desk');

const STATUS = ['get', 'text', '[role=status]'];

withDesk((test) => {
  test('a form is filled in by refs from one snapshot', async (t, { say, ask }) => {
    const { refs } = await ask('snapshot', '-i');
    const ref = (name) => `@${Object.keys(refs).find((key) => refs[key].name === name)}`;
    t.equal(await say('fill', ref('To'), 'Ada'), '', 'an action prints nothing');
    t.deepEqual(await ask('check', ref('Urgent')), {});
    t.deepEqual(await ask('select', ref('Post'), 'Air'), { values: ['fast'] });
    t.deepEqual(await ask('select', ref('Post'), 'slow'), { values: ['slow'] });
    await say('click', ref('Send'));
    t.equal(await say(...STATUS), 'Sent to Ada');
    t.equal(await say('eval', 'urgent.checked'), 'true');
    await say('uncheck', ref('Urgent').slice(1));
    t.equal(await say('eval', 'urgent.checked'), 'false', 'a ref needs no @');
  });

  test('type and press send trusted keys, and hover moves the mouse', async (t, { say }) => {
    await say(
      'eval',
      'window.keys = []; addEventListener("keydown", (e) => e.isTrusted && keys.push(e.key))',
    );
    await say('type', '@to', 'Bo');
    await say('press', 'Enter');
    t.equal(await say('eval', 'keys.filter((key) => key !== "Shift").join()'), 'B,o,Enter');
    t.equal(await say(...STATUS), 'Sent to Bo');
    await say('hover', 'h1');
    t.equal(await say('eval', 'document.querySelector("h1").matches(":hover")'), 'true');
  });

  test('scroll moves the document, or else its largest pane', async (t, { say, ask }) => {
    t.deepEqual(await ask('scroll', 'down'), { x: 0, y: 300 });
    t.deepEqual(await ask('scroll', 'right', '50'), { x: 50, y: 300 });
    t.deepEqual(await ask('scroll', 'up', '100'), { x: 50, y: 200 });
    t.deepEqual(await ask('scroll', 'left'), { x: 0, y: 200 });
    const pane = '<div id="pane" style="height: 99px; overflow: auto"><p style="height: 900px"></div>';
    await say('eval', `document.body.innerHTML = '${pane}'`);
    await say('scroll', 'down', '40');
    t.equal(await say('eval', 'pane.scrollTop'), '40');
  });

  test('click --text takes the first whole label, in any case and spacing', async (t, { say, fail }) => {
    await say('click', '--text', '  cLEAR ');
    t.equal(await say(...STATUS), 'Cleared drafts');
    t.equal(
      await fail('click', '--text', 'Sen', '--retries', '2', '--retry-delay', '20'),
      'element_not_found: no visible button, link or tab has the label "Sen" after 40 ms. The visible labels are: "Send", "Clear"',
    );
    t.match(await fail('click', '--text', 'Secret', '--retries', '0'), /^element_not_found/);
  });

  test('click --text finds links, tabs, inputs, icons and late arrivals', async (t, { say }) => {
    const html = `<a>a/b (1+1)?</a><i role=tab>Tab</i><input type=button value=Input><button aria-label=Icon>x</button>`;
    await say('eval', `drafts.innerHTML = '${html}'; drafts.onclick = (e) => say(e.target.localName)`);
    for (const [label, tag] of Object.entries({
      'a/b (1+1)?': 'a',
      tab: 'i',
      input: 'input',
      icon: 'button',
    })) {
      await say('click', '--text', label);
      t.equal(await say(...STATUS), tag);
    }
    const clicked = say('click', '--text', 'Late', '--retries', '100', '--retry-delay', '200');
    await say('get', 'title');
    await say('eval', 'drafts.innerHTML = "<a>Late</a>"');
    await clicked;
    t.equal(await say(...STATUS), 'a');
  });

  test('--scope-selector confines a click to a container or an iframe', async (t, { say, fail }) => {
    await say('click', '--text', 'Clear', '--scope-selector', '#sent');
    t.equal(await say(...STATUS), 'Cleared sent');
    await say('click', 'button', '--scope-selector', 'section');
    t.equal(await say(...STATUS), 'Cleared drafts');
    await say('eval', 'frames[0].onclick = (e) => say(e.target.textContent)');
    await say('click', '--text', 'print', '--scope-selector', 'iframe');
    t.equal(await say(...STATUS), 'Print');
    t.equal(
      await fail('click', '--text', 'Clear', '--scope-selector', '#none'),
      "invalid_scope_selector: --scope-selector '#none' matches no element",
    );
    t.match(await fail('click', 'a', '--scope-selector', '##'), /^invalid_scope_selector: .* is not valid/);
  });
});
