const { rejection } = require('../../../support/rejection');

const COUNT = 'localStorage.clicks = Number(localStorage.clicks) + 1';
const RESET = '<script>localStorage.clicks = 0</script>';

module.exports = (check) => {
  for (const site of ['near', 'far']) {
    check(`a click that leads to a ${site} page happens once`, async (t, tools) => {
      const { page, show, near, $ } = tools;
      const next = tools[site]('next', {
        body: `<a href="${near('wrong')}">Again</a><button onclick="document.title = 'done'">Go</button>`,
        delay: 50,
      });
      await show(`${RESET}<a href="${next}" onclick="${COUNT}">Next</a>`);
      await $('a').click();
      await $('button').click();
      t.equal(await page.title(), 'done');
      await show('');
      t.equal(await page.window.localStorage.clicks, '1');
    });
  }

  check(
    'a click that leaves the page stuck times out, and happens once',
    async (t, { show, seen, near, $ }) => {
      const block = `request = new XMLHttpRequest(); request.open('GET', '${near('slow', { delay: 2500 })}', false); request.send()`;
      await show(`<p>Text</p><button onclick="note('go'); ${block}">Go</button>`);
      await $('p').click();
      t.match(
        (await rejection($('button').click({ timeout: 1000 }))).message,
        /timeout: the page did not handle the input/,
      );
      t.deepEqual(await seen(), ['go']);
    },
  );

  check('a click that removes its element happens once', async (t, { show, seen, $ }) => {
    await show(`<button onclick="note('go'); this.replaceWith(this.cloneNode(true))">Go</button>`);
    await $('button').click();
    t.deepEqual(await seen(), ['go']);
  });

  check('a click that removes its frame happens once', async (t, { page, show, seen, near }) => {
    const body = `<button onclick="parent.seen.push('go'); frameElement.remove()">Go</button>`;
    await show(`<iframe src="${near('frame', { body })}"></iframe>`);
    await page.frameLocator('iframe').locator('button').click();
    t.deepEqual(await seen(), ['go']);
  });

  for (const [name, action] of Object.entries({
    click: (it) => it.click(),
    key: (it) => it.press('Enter'),
  })) {
    check(
      `a ${name} opens one popup, and a ${name} closes it`,
      async (t, { app, page, show, seen, near, $ }) => {
        const url = near(`popup-${name}`, {
          body: `<button onclick="${COUNT}; window.close()">Close</button>`,
        });
        await show(
          `${RESET}<button onclick="note('open'); popup = window.open(this.value)" value="${url}">Open</button>`,
        );
        await action($('button'));
        await action((await app.findPage({ title: `popup-${name}` })).locator('button'));
        await page.window.popup.closed._until();
        t.equal(await page.window.localStorage.clicks._until((clicks) => clicks > 0), '1');
        t.deepEqual(await seen(), ['open']);
      },
    );
  }
};
