const { rejection } = require('../../../support/rejection');

/** Runs in the page. */
function drawForm({ document }) {
  document.querySelector('#conformance')?.remove();
  const html = '<button id="save">Save</button><input><ul><li>a</li><li>b</li></ul><iframe></iframe>';
  document.body.append(Object.assign(document.createElement('div'), { id: 'conformance', innerHTML: html }));
  return document.querySelector('#conformance');
}

const cases = {
  async 'a node arrives as a summary, wherever it sits'(t, { form }) {
    const button = await form.querySelector('#save');
    t.equal(typeof button.kind, 'string');
    t.equal(button.description, '<button id="save">');
    const { inside } = await form._run((element) => ({ inside: [element.firstChild] }));
    t.equal(inside[0].description, '<button id="save">');
  },

  async 'a window, a document and an event arrive as summaries'(t, { root }) {
    for (const chain of [root.self, root.document, root.navigator, root.Event._new('ping')]) {
      const { kind, description } = await chain;
      t.deepEqual([typeof kind, typeof description], ['string', 'string'], description);
    }
  },

  async 'a DOM collection arrives as an array'(t, { form }) {
    for (const chain of [form.querySelectorAll('li'), form.querySelector('ul').children]) {
      t.deepEqual(
        (await chain).map(({ description }) => description),
        ['<li>', '<li>'],
      );
    }
    await form.classList.add('a', 'b');
    t.deepEqual(await form.classList, ['a', 'b']);
  },

  async 'a DOMRect arrives as its numbers'(t, { root }) {
    const rect = { x: 1, y: 2, width: 3, height: 4, top: 2, right: 4, bottom: 6, left: 1 };
    t.deepEqual(await new root.DOMRect(1, 2, 3, 4), rect);
  },

  async 'values from another frame keep their type'(t, { form }) {
    const [plain, error, frame] = await form
      .querySelector('iframe')
      .contentWindow._run((other) => [
        other.Array.of(
          new other.Date(1),
          new other.Map([[1, 2]]),
          new other.Set([3]),
          new other.RegExp('a', 'g'),
          new other.Uint8Array([4]),
          other.JSON.parse('{"a":[5]}'),
        ),
        new other.TypeError('framed'),
        [other, other.document.body],
      ]);
    t.deepEqual(plain, [new Date(1), new Map([[1, 2]]), new Set([3]), /a/g, new Uint8Array([4]), { a: [5] }]);
    t.ok(error instanceof TypeError);
    t.match(frame[0].description, /window/i);
    t.equal(frame[1].description, '<body>');
  },

  async 'an element can be set, kept and passed as an argument'(t, { root, form }) {
    const input = await form.querySelector('input')._keep();
    await input.value._set('<b>é</b>');
    t.equal(await form.querySelector('input').value, '<b>é</b>');
    t.equal(await root.document.body.contains(input), true);
    t.equal(await root.getComputedStyle(input).display, 'inline-block');
    await input._release();
  },

  async 'a function can listen to an event after its chain has ended'(t, { fixture, form }) {
    await form.addEventListener('click', (event) => globalThis.fixture.note(event.target.id));
    await form.querySelector('#save').click();
    t.deepEqual(await fixture.log, ['save']);
  },

  async 'a selector that matches nothing is named in the error'(t, { form }) {
    const error = await rejection(form.querySelector('#absent').click());
    t.equal(error.code, 'undefined_property');
    t.match(error.message, /querySelector\(['"]#absent['"]\) is null/);
  },

  async 'a DOMException is the cause, with its name'(t, { form }) {
    const { code, cause } = await rejection(form.querySelector('##'));
    t.deepEqual([code, cause.name], ['eval_error', 'SyntaxError']);
    t.match(cause.message, /not a valid selector/);
  },
};

const withForm = (run) => async (t, context) => {
  const form = await context.root._run(drawForm)._keep();
  await run(t, { ...context, form });
  await form._release();
};

module.exports = Object.fromEntries(Object.entries(cases).map(([title, run]) => [title, withForm(run)]));
