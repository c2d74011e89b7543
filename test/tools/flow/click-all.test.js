const { withFlow } = require('./shared-flow');

/** Runs in the page: four buttons, and what a click on one does to them. */
function list(change) {
  let names = ['a', 'b', 'c', 'd'];
  const box = document.querySelector('div');
  const html = (name) => `<button id="${name}">${name}</button>`;
  const draw = () => (box.innerHTML = names.map(html).join(''));
  const without = (id) => (names = names.filter((name) => name !== id));
  const changes = {
    none() {},
    remove: (button) => button.remove(),
    removeLate: (button) => setTimeout(() => button.remove(), 25),
    removeBehindVeil(button) {
      const veil = document.createElement('p');
      veil.style = 'position: fixed; inset: 0; margin: 0';
      document.body.append(veil);
      setTimeout(() => (button.remove(), veil.remove()), 250);
    },
    hide: (button) => (button.hidden = true),
    redraw: draw,
    shrink: ({ id }) => (without(id), draw()),
    shrinkSome: ({ id }) => ('ac'.includes(id) && without(id), draw()),
    reverse: () => box.append(...[...box.children].reverse()),
    grow: () => box.insertAdjacentHTML('afterbegin', html('x')),
    removeNext: (button) => button.nextSibling.remove(),
    replaceNext: ({ nextSibling: next }) => next?.replaceWith(next.cloneNode(true)),
    empty: () => box.replaceChildren(),
  };
  box.onclick = ({ target }) => {
    document.title += target.id;
    changes[change](target);
  };
  draw();
  window.changed = [];
  const note = (records) => window.changed.push(...records.map((record) => record.attributeName));
  new MutationObserver(note).observe(document, { attributes: true, subtree: true });
}

withFlow({}, (it) => {
  for (const [what, change, clicked = 'abcd'] of [
    ['stays', 'none'],
    ['loses each clicked element', 'remove'],
    ['loses each clicked element a little later', 'removeLate'],
    ['loses each clicked element while it is covered', 'removeBehindVeil'],
    ['hides each clicked element', 'hide'],
    ['is drawn anew', 'redraw'],
    ['is drawn anew without each clicked element', 'shrink'],
    ['is drawn anew without some clicked elements', 'shrinkSome'],
    ['changes its order', 'reverse'],
    ['grows', 'grow'],
    ['has single elements replaced', 'replaceNext'],
    ['loses elements before their turn', 'removeNext', 'ac'],
    ['is emptied', 'empty', 'a'],
  ]) {
    it(`clickAll clicks each element once in a list that ${what}`, async (t, { web, page }) => {
      web.goto(page('<div></div><button hidden></button>')).client(list, change);
      t.equal(await web.clickAll('button').text('title'), clicked);
      const changed = await web.client(() => window.changed.filter((name) => name !== 'hidden'));
      t.deepEqual(changed, [], 'no attribute is set');
    });
  }

  it('clickAll may end with a click that leaves the page', async (t, { web, page }) => {
    t.equal(await web.goto(page('<a>Stay</a> <a href=/next>Go</a>')).clickAll('a').text('h1'), 'next');
  });

  it('clickAll says so when an earlier click leaves the page', async (t, { web, page, failure }) => {
    web.goto(page('<a href="/next?delay=200">Go</a> <a href=/other>Go</a>'));
    t.match(await failure(web.clickAll('a')), /click 1 of 2 loaded another page/);
  });
});
