const { AWKWARD, withDesk } = require('./desk');

withDesk((test) => {
  test('a contenteditable gives back what was set', async (t, { say, ask }) => {
    t.equal(await say('editor', 'get', '#notes'), 'Old notes');
    for (const text of [...AWKWARD, '']) {
      await say('editor', 'set', '#notes', text);
      t.deepEqual(await ask('editor', 'get', '#notes'), { text });
    }
  });

  test('--scope-selector finds an editor in an iframe or a container', async (t, { say, fail }) => {
    await say('editor', 'set', '[contenteditable]', 'New', '--scope-selector', 'iframe');
    t.equal(await say('editor', 'get', '[contenteditable]', '--scope-selector', 'iframe'), 'New');
    t.equal(await say('editor', 'get', '[contenteditable]', '--scope-selector', 'body'), 'Old notes');
    t.match(await fail('editor', 'set', 'div', 'x', '--scope-selector', '#none'), /^invalid_scope_selector/);
  });

  test('an editor that refuses the text fails with what it shows', async (t, { say, fail }) => {
    await say('eval', 'notes.onbeforeinput = (event) => event.preventDefault()');
    t.match(
      await fail('editor', 'set', '#notes', 'New'),
      /did not take the text "New"\. It shows "Old notes"/,
    );
  });
});
