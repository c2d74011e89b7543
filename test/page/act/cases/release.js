const { rejection } = require('../../../support/rejection');

const NOTES = `<script>
  for (const type of ['mousedown', 'mouseup', 'click'])
    addEventListener(type, (event) => note(type + ' ' + event.composedPath()[0].id), true);
</script>`;
const BOX = 'style="display: block; width: 200px; height: 40px"';

/** Three buttons in a column, with `code` for a press of the second. */
const column = (code) =>
  `<div id="list"><button id="a" ${BOX}>a</button><button id="b" ${BOX} onmousedown="${code}">b</button>` +
  `<button id="c" ${BOX}>c</button></div>`;
const MOVED =
  /the click missed: <button id="b".* moved away when it was pressed, and the release went to <button id="[ac]"/;

module.exports = (check) => {
  for (const [how, code] of [
    ['a neighbour goes', 'this.previousSibling.remove()'],
    ['a style changes', `this.previousSibling.style.height = '100px'`],
    ['a later task removes a neighbour', 'setTimeout(() => a.remove())'],
  ]) {
    check(`a click fails, once, if its element shifts as ${how}`, async (t, { show, seen, $ }) => {
      await show(NOTES + column(code));
      t.match((await rejection($('#b').click())).message, MOVED);
      t.deepEqual(
        (await seen()).filter((event) => !event.startsWith('mouseup')),
        ['mousedown b', 'click list'],
      );
      await $('#c').click();
      t.deepEqual(await seen(), ['mousedown c', 'mouseup c', 'click c'], 'the pointer is free again');
    });
  }

  check('a click fails if its element shifts in a shadow root', async (t, { page, show, $ }) => {
    await show(`<div id="host"></div>`);
    const fill = (html) =>
      void (document.querySelector('#host').attachShadow({ mode: 'open' }).innerHTML = html);
    await page.evaluate(fill, column('this.previousSibling.remove()'));
    t.match((await rejection($('#b').click())).message, MOVED);
  });

  for (const [how, html, message, action = 'click'] of [
    ['shifts by :active alone', `<style>#b:active { margin-left: 300px }</style>${column('')}`, /moved away/],
    [
      'leaves an iframe under the mouse',
      `<button id=b ${BOX} onmousedown="this.before(document.createElement('iframe'))">b</button>`,
      /release went to <iframe/,
    ],
    ['is drawn anew while pressed', column('list.innerHTML += []'), /was drawn anew when it was pressed/],
    [
      'shifts between two clicks',
      `${column('')}<script>b.onclick = () => a.remove()</script>`,
      /the next press went to <button id="c"/,
      'dblclick',
    ],
  ]) {
    check(`a ${action} fails if its element ${how}`, async (t, { show, $ }) => {
      await show(html);
      t.match((await rejection($('#b')[action]())).message, message);
    });
  }

  for (const [how, code] of [
    ['shifts', 'a?.remove()'],
    ['shifts in a task of no delay', 'setTimeout(() => a?.remove())'],
    ['is drawn anew', 'list.innerHTML += []'],
  ]) {
    check(
      `an element that ${how} as the mouse arrives gets the only press`,
      async (t, { page, show, seen, $ }) => {
        await show(NOTES + column(''));
        await page.mouse.move(400, 300);
        await page.evaluate(`{ const a = window.a; list.onmousemove = () => void (${code}) }`);
        await $('#b').click();
        t.deepEqual(await seen(), ['mousedown b', 'mouseup b', 'click b']);
      },
    );
  }

  check(
    'a press that misses at the last moment fails the click, and is stopped',
    async (t, { page, show, seen, $ }) => {
      // A capture by the page sends the second button's press elsewhere, whatever is under the mouse.
      await show(`${column("note('b')")}<script>
      a.onpointerdown = (event) => a.setPointerCapture(event.pointerId);
      a.onmousedown = (event) => note('a ' + event.button);
    </script>`);
      await $('#a').hover();
      await page.mouse.down();
      const { message } = await rejection($('#b').click({ button: 'middle' }));
      await page.mouse.up();
      t.match(message, /the press went to <button id="a".*not sent again/);
      t.deepEqual(await seen(), ['a 0']);
    },
  );

  check(
    "each event of a click comes after the last one's timers and messages",
    async (t, { show, seen, $ }) => {
      await show(`<button>Go</button><script>
      const later = setTimeout;
      const busy = () => { for (const end = performance.now() + 5; performance.now() < end; ); };
      const { port1, port2 } = new MessageChannel();
      port2.onmessage = () => seen.push('message');
      onmousemove = onmousedown = onmouseup = ({ type }) => {
        seen.push(type);
        later(busy);
        later(() => seen.push('timer'));
        port1.postMessage(0);
      };
      setTimeout = () => {};
    </script>`);
      await $('button').dblclick();
      const events = (await seen()).join(' ').replaceAll('message timer', 'timer message');
      const types = ['mousemove', 'mousedown', 'mouseup', 'mousedown', 'mouseup'];
      t.equal(events, types.map((type) => `${type} timer message`).join(' '));
    },
  );

  for (const [what, code, released] of [
    [
      'covers',
      `document.body.insertAdjacentHTML('beforeend', '<p id=menu style=position:fixed;inset:0>')`,
      'menu',
    ],
    ['hides', `this.style.display = 'none'`, 'c'],
    ['removes', 'this.remove()', 'c'],
    ['gives the pointer away and moves', `a.setPointerCapture(1); a.style.height = '10px'`, 'a'],
  ]) {
    check(`a press that ${what} its element is released as a user's is`, async (t, { show, seen, $ }) => {
      await show(NOTES + column(code));
      await $('#b').click();
      const events = await seen();
      t.deepEqual(events.slice(0, 2), ['mousedown b', `mouseup ${released}`]);
      t.notOk(events.includes('click b'));
    });
  }

  check('the bare mouse is released where it is', async (t, { page, show, seen }) => {
    await show(NOTES + column('a.remove()'));
    await page.mouse.click(100, 60);
    t.deepEqual(await seen(), ['mousedown b', 'mouseup c', 'click list']);
  });
};
