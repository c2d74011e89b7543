const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { PNG } = require('pngjs');

const [RED, GREEN, BLUE] = ['ff0000', '00ff00', '0000ff'];
const block = (id, colour, style) => `<div id=${id} style="background:#${colour};${style}"></div>`;
const TALL = `<style>html{scrollbar-width:none}::-webkit-scrollbar{display:none}</style>${block('first', RED, 'height:1000px')}
  ${block('small', GREEN, 'margin-left:40px;width:100px;height:60px')}${block('last', BLUE, 'height:1000px')}`;

/** A picture's size, and the colours of its top left and bottom right corners. */
function outline(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  return [width, height, data.toString('hex', 0, 3), data.toString('hex', data.length - 4, data.length - 1)];
}

module.exports = (check) => {
  check('a screenshot shows the viewport, or the full page', async (t, { page, show, zoom }) => {
    await show(TALL);
    const size = () => page.evaluate(() => [visualViewport.width, visualViewport.height]);
    const before = await size();
    const [width, height] = before.map((length) => Math.round(length * zoom));
    t.deepEqual(outline(await page.screenshot()), [width, height, RED, RED]);
    await page.window.scrollTo(0, 1200);
    t.deepEqual(outline(await page.screenshot()), [width, height, BLUE, BLUE]);
    t.deepEqual(outline(await page.screenshot({ fullPage: true })), [width, 2060 * zoom, RED, BLUE]);
    t.deepEqual([await size(), await page.window.scrollY], [before, 1200], 'the page is as it was');
  });

  check('a screenshot of an element shows exactly that', async (t, { show, zoom, $ }) => {
    await show(TALL);
    t.deepEqual(outline(await $('#small').screenshot()), [100 * zoom, 60 * zoom, GREEN, GREEN]);
    t.deepEqual(outline(await $('#last').screenshot()).slice(1), [1000 * zoom, BLUE, BLUE]);
  });

  check(
    'a screenshot finds an element in a cross-origin frame',
    async (t, { page, show, far, zoom, documentOf }) => {
      await show(
        `<iframe style="margin:900px 20px" src="${far('frame', { body: documentOf(TALL) })}"></iframe>`,
      );
      const picture = await page.frameLocator('iframe').locator('#small').screenshot();
      t.deepEqual(outline(picture), [100 * zoom, 60 * zoom, GREEN, GREEN]);
    },
  );

  check('a screenshot shows a change made just before it', async (t, { page, show, $ }) => {
    await show(TALL);
    for (const colour of [GREEN, BLUE, RED, GREEN]) {
      await $('#first').element.style.background._set(`#${colour}`);
      t.equal(outline(await page.screenshot())[2], colour);
    }
  });

  check('screenshots taken at once do not disturb each other', async (t, { page, show, zoom, $ }) => {
    await show(TALL);
    const pictures = [
      page.screenshot({ fullPage: true }),
      $('#small').screenshot(),
      page.screenshot({ fullPage: true }),
    ];
    const whole = [2060 * zoom, RED, BLUE];
    t.deepEqual(
      (await Promise.all(pictures)).map((bytes) => outline(bytes).slice(1)),
      [whole, [60 * zoom, GREEN, GREEN], whole],
    );
  });

  check('a screenshot is saved in the format of its path', async (t, { page }) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-pictures-'));
    t.teardown(() => fs.rmSync(folder, { recursive: true }));
    const file = path.join(folder, 'new földer', 'a.jpg');
    const bytes = await page.screenshot({ path: file });
    t.ok(bytes.equals(fs.readFileSync(file)));
    t.equal(bytes.toString('hex', 0, 2), 'ffd8');
  });
};
