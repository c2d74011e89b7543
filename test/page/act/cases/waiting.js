const { rejection } = require('../../../support/rejection');

const BUTTON = (more = '') => `<button id=go onclick="note('go')" ${more}>Go</button>`;
const VEIL = (more = '') =>
  `<div id=veil style="position:fixed;inset:0" onmousedown="note('veil')" onclick="note('veil')" ${more}></div>`;
const BRIEF = { timeout: 300 };

module.exports = (check) => {
  const obstacles = {
    missing: [
      '',
      /element_not_found.*no element matches/s,
      `document.body.innerHTML = ${JSON.stringify(BUTTON())}`,
    ],
    disabled: [BUTTON('disabled'), /<button id="go".* is disabled/, 'go.disabled = false'],
    invisible: [
      `<p id=box hidden>${BUTTON()}</p>`,
      /element_not_visible.*its ancestor <p id="box"/s,
      'box.hidden = false',
    ],
    covered: [BUTTON() + VEIL(), /is covered by <div id="veil"/, 'veil.remove()'],
    'deaf to the pointer': [BUTTON('style="pointer-events:none"'), /pointer-events: none/, 'go.style = ""'],
    'moved by CSS': [
      `<style>@keyframes slide{to{translate:400px}}</style>${BUTTON('style="animation:slide 20s linear infinite"')}`,
      /is still moving/,
      'go.style = ""',
    ],
    'moved by a script': [
      `${BUTTON()}<script>x = 0; go.style.marginLeft = '1px'; timer = setInterval(() => go.style.marginLeft = ++x % 200 + 'px', 4)</script>`,
      /is still moving/,
      'clearInterval(timer)',
    ],
  };
  for (const [state, [html, message, remedy]] of Object.entries(obstacles)) {
    check(
      `a click says that its element is ${state}, and only a later one happens`,
      async (t, { page, show, seen, $ }) => {
        await show(html);
        t.match((await rejection($('#go').click(BRIEF))).message, message);
        const click = $('#go').click();
        t.deepEqual(await seen(), []);
        await page.evaluate(`void (${remedy})`);
        await click;
        await $('#go').hover();
        t.deepEqual(await seen(), ['go']);
      },
    );
  }

  check('force clicks whatever is on top', async (t, { show, seen, $ }) => {
    await show(BUTTON() + VEIL());
    await $('#go').click({ force: true });
    t.deepEqual(await seen(), ['veil', 'veil']);
  });

  check('an overlay that the move brings up never gets the click', async (t, { page, show, seen, $ }) => {
    await show(
      BUTTON('style="margin:123px" onmousemove="veil.hidden = false; this.onmousemove = null"') +
        VEIL('hidden'),
    );
    const click = $('#go').click();
    await $('#veil').waitFor();
    await page.evaluate('veil.remove()');
    await click;
    t.deepEqual(await seen(), ['go']);
  });

  const late = {
    click: ($) => $('#go').click({ timeout: 100 }),
    fill: ($) => $('input').fill('late', { timeout: 100 }),
    selectOption: ($) => $('select').selectOption('b', { timeout: 100 }),
  };
  for (const [name, action] of Object.entries(late)) {
    check(
      `a ${name} that timed out on a busy page does not happen afterwards`,
      async (t, { page, show, seen, near, $ }) => {
        await show(
          `${BUTTON()}<input oninput="note('input')"><select onchange="note('change')"><option>a<option>b</select>`,
        );
        const block = (url) => {
          const request = new XMLHttpRequest();
          request.open('GET', url, false);
          request.send();
        };
        await $('#go').hover();
        const busy = page.evaluate(block, near('slow', { delay: 900 }));
        t.equal((await rejection(action($))).code, 'timeout');
        await busy;
        await $('#go').click();
        t.deepEqual(await seen(), ['go']);
      },
    );
  }

  check(
    'actions at once each reach their own element, and one that waits holds up none',
    async (t, { show, seen, $ }) => {
      const ids = ['a', 'b', 'c', 'd'];
      await show(
        BUTTON('disabled') +
          ids
            .map(
              (id) =>
                `<p id=${id} style="margin:700px 0" onclick="note(id); go.disabled = seen.length < 4">Text</p>`,
            )
            .join(''),
      );
      await Promise.all(['go', ...ids].map((id) => $(`#${id}`).click()));
      const order = await seen();
      t.deepEqual([order.pop(), order.sort()], ['go', ids]);
    },
  );
};
