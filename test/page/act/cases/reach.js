const { rejection } = require('../../../support/rejection');

const GO = `<button onclick="seen.push(event.isTrusted && 'go')">Go</button>`;
const gap = (height) => `<div style="height:${height}px"></div>`;

module.exports = (check) => {
  const layouts = {
    'under a sticky header': `<header style="position:sticky;top:0;height:70vh"></header>${gap(900)}${GO}${gap(2000)}<script>scrollTo(0, 1100)</script>`,
    'in nested scroll containers': `${gap(1500)}<div style="height:200px;overflow:auto">${gap(900)}<div style="width:200px;overflow:auto"><p style="margin-left:900px">${GO}</div></div>`,
    'on a page that scrolls smoothly': `<style>html{scroll-behavior:smooth}</style>${gap(4000)}${GO}`,
    'in a scaled and rotated box': `<div style="margin:100px;width:100px;transform:scale(2) rotate(30deg)">${GO}</div>`,
    'in a shadow root': `<div id=host></div><script>host.attachShadow({ mode: 'open' }).innerHTML = \`${GO}\`</script>`,
    'whose text is slotted': `<div id=host><b>Go</b></div><script>host.attachShadow({ mode: 'open' }).innerHTML = \`${GO.replace('Go', '<slot></slot>')}\`</script>`,
    'whose bare text is slotted': `<div id=host>Go on</div><script>host.attachShadow({ mode: 'open' }).innerHTML = \`${GO.replace('Go', '<slot></slot>')}\`</script>`,
    'whose text passes through two slots': `<div id=host>Go on</div><script>
      host.attachShadow({ mode: 'open' }).innerHTML = '<p><slot></slot></p>';
      host.shadowRoot.firstChild.attachShadow({ mode: 'open' }).innerHTML = \`${GO.replace('Go', '<slot></slot>')}\`</script>`,
    'larger than the viewport': `<style>button{width:3000px;height:3000px}</style>${GO}`,
    'in a modal dialog': `<dialog id=box>${GO}</dialog><script>box.showModal()</script>`,
  };
  for (const [where, html] of Object.entries(layouts)) {
    check(`a click reaches a button ${where}`, async (t, { show, seen, $ }) => {
      await show(html);
      await $('button').click();
      t.deepEqual(await seen(), ['go']);
    });
  }

  check('a position deep in a large element is scrolled to', async (t, { show, seen, $ }) => {
    await show(
      `<div style="height:200px;overflow:auto"><p style="width:5000px;height:5000px;margin:0" onclick="note([event.offsetX, event.offsetY].join())"></div>`,
    );
    await $('p').click({ position: { x: 1300, y: 3700 } });
    t.deepEqual(await seen(), ['1300,3700']);
  });

  check('an element that no scrolling shows is said to be outside', async (t, { show, $ }) => {
    await show(`<div style="position:fixed;top:-200px">${GO}</div>`);
    t.match((await rejection($('button').click({ timeout: 500 }))).message, /is outside the viewport/);
  });

  check(
    'a click reaches a frame on a page that scrolls smoothly, and boundingBox scrolls nothing',
    async (t, { page, show, seen, near }) => {
      const body = `<button onclick="parent.seen.push('go')">Go</button>`;
      await show(
        `<style>html{scroll-behavior:smooth}</style>${gap(3000)}<iframe src="${near('frame', { body })}"></iframe>`,
      );
      const button = page.frameLocator('iframe').locator('button');
      t.ok((await button.boundingBox()).y > 3000);
      t.equal(await page.window.scrollY, 0);
      await button.click();
      t.deepEqual(await seen(), ['go']);
    },
  );

  for (const [how, site, style, around = ''] of [
    ['turned', 'near', 'transform: rotate(100deg)'],
    ['skewed and mirrored', 'far', 'transform: skew(20deg, 10deg); scale: -1 0.7; transform-origin: 60% 20%'],
    ['in a turned and scaled box', 'near', 'rotate: y 40deg', 'rotate: 200deg; scale: 0.8 0.6; width: 500px'],
  ]) {
    check(`a click reaches its point in a frame that is ${how}`, async (t, tools) => {
      const body = tools.documentOf(
        `<p style="margin:20px;width:12px;height:12px" onclick="note('go')"></p>`,
      );
      await tools.show(`<div style="${around}"><iframe src="${tools[site]('frame', { body })}"
        style="margin:100px;border:7px solid;padding:9px;${style}"></iframe></div>`);
      const dot = tools.page.frameLocator('iframe').locator('p');
      await dot.click();
      await tools.page.mouse.down();
      await tools.page.mouse.up();
      t.deepEqual(await dot.element.ownerDocument.defaultView.seen, ['go', 'go']);
    });
  }

  check('smooth scrolling is overruled with no change to the page', async (t, { page, show, seen, $ }) => {
    await show(`<style>html, #box { scroll-behavior: smooth !important }</style>${gap(3000)}
      <div id=box style="height:200px;overflow:auto">${gap(900)}${GO}</div><script>
        new MutationObserver(() => note('changed')).observe(document, { attributes: true, childList: true, subtree: true });
      </script>`);
    await seen();
    await $('button').scrollIntoViewIfNeeded();
    t.ok((await $('button').boundingBox()).y < (await page.window.innerHeight));
    t.deepEqual([await seen(), await page.window.document.adoptedStyleSheets.length], [[], 0]);
  });

  check(
    'an empty element is scrolled into view, and an undisplayed one waited for',
    async (t, { page, show, $ }) => {
      await show(`${gap(5000)}<p></p><b hidden>Later</b>`);
      await $('p').scrollIntoViewIfNeeded();
      t.ok((await page.window.scrollY) > 3000);
      t.match((await rejection($('b').scrollIntoViewIfNeeded({ timeout: 300 }))).message, /display: none/);
    },
  );

  check('scrollIntoViewIfNeeded scrolls only if needed', async (t, { page, show, $ }) => {
    await show(`${gap(200)}<p>Near</p>${gap(3000)}${GO}`);
    await $('p').scrollIntoViewIfNeeded();
    t.equal(await page.window.scrollY, 0);
    await $('button').scrollIntoViewIfNeeded();
    t.ok((await $('button').boundingBox()).y < (await page.window.innerHeight));
  });
};
