const { rejection } = require('../../../support/rejection');

const INNER = `<div style="height:500px"></div><input onkeydown="note(event.key)">
  <button onmouseup="note('up')" onclick="note('go')">Go</button>`;
const VEIL = `<div id=veil style="position:fixed;inset:0" onmousedown="note('veil')" onclick="note('veil')"></div>`;
const iframe = (url) =>
  `<div style="height:900px"></div><iframe style="margin-left:40px;border:7px solid;padding:5px;width:80%;height:70vh" src="${url}"></iframe>`;

module.exports = (check) => {
  const nestings = {
    'a same-origin frame': ['near'],
    'a cross-origin frame': ['far'],
    'a frame in a cross-origin frame': ['far', 'far'],
    'two cross-origin frames': ['far', 'near'],
  };
  for (const [where, sites] of Object.entries(nestings)) {
    async function enter(tools, inner, outer = '') {
      const wrap = (html, site) => iframe(tools[site]('frame', { body: tools.documentOf(html) }));
      await tools.show(sites.reduceRight(wrap, inner) + outer);
      const frame = sites.reduce((scope) => scope.frameLocator('iframe'), tools.page);
      const noted = frame.locator('body').element.ownerDocument.defaultView.seen;
      return { frame, noted };
    }

    check(`the mouse and keys reach into ${where} that is out of view`, async (t, tools) => {
      const { frame, noted } = await enter(tools, INNER);
      await frame.locator('button').click();
      await frame.locator('input').press('a');
      await tools.page.keyboard.press('b');
      t.deepEqual(await noted.splice(0), ['up', 'go', 'a', 'b']);
      await frame.locator('button').hover();
      await tools.page.mouse.down();
      await tools.page.mouse.up();
      t.deepEqual(await noted, ['up', 'go'], 'page.mouse carries on from the hover');
    });

    check(`a click waits while the page covers ${where}`, async (t, tools) => {
      const { frame, noted } = await enter(tools, INNER, VEIL);
      await frame.locator('button').waitFor();
      const { message } = await rejection(frame.locator('button').click({ timeout: 700 }));
      t.match(message, /its frame is covered by <div id="veil"/);
      await tools.page.evaluate('veil.remove()');
      await frame.locator('button').click();
      t.deepEqual([await noted, await tools.seen()], [['up', 'go'], []]);
    });

    check(`dragTo works in ${where}`, async (t, tools) => {
      const { frame, noted } = await enter(
        tools,
        `<p id=a draggable=true>From</p><p id=b ondragover="return false" ondrop="note('drop')">To</p>`,
      );
      await frame.locator('#a').dragTo(frame.locator('#b'));
      t.deepEqual(await noted._until((list) => list.length), ['drop']);
    });
  }

  check(
    'an overlay that a move in a frame brings up in the page never gets the click',
    async (t, { page, show, seen, near, $ }) => {
      const body = `<button onmousemove="parent.veil.hidden = false; this.onmousemove = null" onclick="parent.seen.push('go')">Go</button>`;
      await show(
        `<iframe style="margin:77px" src="${near('frame', { body })}"></iframe>${VEIL}<script>veil.hidden = true</script>`,
      );
      const click = page.frameLocator('iframe').locator('button').click();
      await $('#veil').waitFor();
      await page.evaluate('veil.remove()');
      await click;
      t.deepEqual(await seen(), ['go']);
    },
  );

  check('a frame is scrolled out from under a sticky header', async (t, { page, show, seen, near }) => {
    const body = `<button onclick="parent.seen.push('go')">Go</button>`;
    await show(`<header style="position:fixed;top:0;width:100%;height:100px"></header><div style="height:900px"></div>
      <iframe src="${near('frame', { body })}"></iframe><div style="height:2000px"></div><script>scrollTo(0, 890)</script>`);
    await page.frameLocator('iframe').locator('button').click({ timeout: 3000 });
    t.deepEqual(await seen(), ['go']);
  });
};
