const { PNG } = require('pngjs');
const { rejection } = require('../../../support/rejection');

const [RED, GREEN, BLUE, PINK, WHITE] = ['ff0000ff', '00ff00ff', '0000ffff', 'ff00ffff', 'ffffffff'];
const BARLESS = '<style>html{scrollbar-width:none}::-webkit-scrollbar{display:none}</style>';
const square = (id, colour, x, y, style = '') =>
  `<div id=${id} style="position:absolute;left:${x}px;top:${y}px;width:40px;height:40px;background:#${colour};${style}"></div>`;

/** A picture's size, and `at(x, y)`, the colour at a place in CSS pixels. */
function decoded(bytes, zoom) {
  const { width, height, data } = PNG.sync.read(bytes);
  const at = (x, y) => {
    const start = (Math.floor(y * zoom) * width + Math.floor(x * zoom)) * 4;
    return data.toString('hex', start, start + 4);
  };
  return { size: [width, height], at, data };
}

module.exports = (check) => {
  check('clip is a part of the viewport, or of the full page', async (t, { page, show, zoom }) => {
    await show(
      BARLESS + square('a', RED, 20, 20) + square('b', GREEN, 20, 1020) + square('c', BLUE, 0, 3000),
    );
    await page.window.scrollTo(0, 1000);
    const clip = { x: 20, y: 20, width: 40, height: 30 };
    const part = decoded(await page.screenshot({ clip }), zoom);
    t.deepEqual([part.size, part.at(0, 0), part.at(39, 29)], [[40 * zoom, 30 * zoom], GREEN, GREEN]);
    t.equal(decoded(await page.screenshot({ clip, fullPage: true }), zoom).at(39, 29), RED);
    t.deepEqual(decoded(await page.screenshot({ clip, scale: 'css' }), 1).size, [40, 30]);
    const trimmed = await page.screenshot({ clip: { ...clip, x: -20 } });
    t.deepEqual(decoded(trimmed, zoom).size, [20 * zoom, 30 * zoom]);
    const outside = await rejection(page.screenshot({ clip: { ...clip, y: 2000 } }));
    t.match(outside.message, /^invalid_argument: the clip is empty, or outside the picture/);
  });

  check('quality, webp and omitBackground change the picture', async (t, { page, show, zoom, $ }) => {
    await show(square('a', RED, 0, 0, 'background:conic-gradient(red,lime,blue)'));
    const size = async (options) => (await $('#a').screenshot({ type: 'jpeg', ...options })).length;
    t.ok((await size({ quality: 0 })) < (await size({ quality: 100 })));
    t.ok((await size({ quality: 0, mask: [$('p')] })) < (await size({ quality: 100, mask: [$('p')] })));
    t.equal((await $('#a').screenshot({ type: 'webp' })).toString('latin1', 8, 12), 'WEBP');
    t.equal(decoded(await page.screenshot({ omitBackground: true }), zoom).at(99, 99), '00000000');
    t.equal(decoded(await page.screenshot(), zoom).at(99, 99), WHITE, 'the background is back');
  });

  check('a mask covers every match, in dialogs and iframes too', async (t, tools) => {
    const { page, show, zoom, far, documentOf, $ } = tools;
    const inner = far('frame', { body: documentOf(square('in', BLUE, 0, 0)) });
    await show(`${BARLESS}${square('a', RED, 0, 0)}${square('b', RED, 0, 2000)}
      <iframe style="position:absolute;left:100px;top:0;border:0" src="${inner}"></iframe>
      <dialog style="margin:200px 0;padding:0;border:0;width:40px;height:40px"></dialog><style>::backdrop{display:none}</style>`);
    await $('dialog').element.showModal();
    const framed = page.frameLocator('iframe').locator('#in');
    await framed.waitFor();
    const mask = [$('div'), $('dialog'), framed, $('#none'), page.frameLocator('#none').locator('p')];
    const { at } = decoded(await page.screenshot({ mask, fullPage: true }), zoom);
    t.deepEqual(
      [at(0, 0), at(39, 2039), at(100, 0), at(20, 220), at(41, 0)],
      [PINK, PINK, PINK, PINK, WHITE],
    );
    const own = decoded(await $('#b').screenshot({ mask, maskColor: 'lime', scale: 'css' }), 1);
    t.deepEqual([own.size, own.at(0, 0), own.at(39, 39)], [[40, 40], GREEN, GREEN]);
    t.match((await rejection(page.screenshot({ mask, maskColor: 'pnik' }))).message, /must be a CSS colour/);
    t.match((await rejection(page.screenshot({ mask: ['div'] }))).message, /a mask must be a locator/);
  });

  check('a full page keeps its layout in the picture, and its scrollbar after it', async (t, tools) => {
    const { page, show, $ } = tools;
    await show('<p style="margin:auto;width:100px;height:3000px;background:red"></p>');
    const before = await $('p').boundingBox();
    const { data } = PNG.sync.read(await page.screenshot({ fullPage: true, mask: [$('p')] }));
    t.notOk(data.includes(Buffer.from(RED + RED, 'hex')), 'the mask leaves nothing showing');
    t.deepEqual(await $('p').boundingBox(), before);
  });

  check('style applies in shadow roots and iframes, and leaves no trace', async (t, tools) => {
    const { page, show, zoom, far, documentOf, $ } = tools;
    const inner = far('frame', { body: documentOf(square('in', RED, 0, 0)) });
    await show(`<meta http-equiv=Content-Security-Policy content="style-src-elem 'none'">${square('a', RED, 0, 0)}
      <p><template shadowrootmode=open>${square('b', RED, 50, 0)}</template></p><input autofocus style="margin-top:200px">
      <iframe style="position:absolute;left:100px;top:0;border:0" src="${inner}"></iframe>`);
    await page.frameLocator('iframe').locator('#in').waitFor();
    await page.evaluate(`new MutationObserver(() => seen.push('change'))
      .observe(document, { subtree: true, attributes: true, childList: true })`);
    const colours = async (options) => {
      const { at } = decoded(await page.screenshot(options), zoom);
      return [at(5, 5), at(55, 5), at(105, 5)];
    };
    const style = 'div { background: lime !important; width: 20px !important }';
    t.deepEqual(await colours({ style, mask: [$('input')], animations: 'disabled' }), [GREEN, GREEN, GREEN]);
    t.deepEqual(decoded(await $('#a').screenshot({ style }), zoom).size, [20 * zoom, 40 * zoom]);
    await rejection(page.screenshot({ style, clip: { x: 0, y: 0, width: 0, height: 0 } }));
    t.deepEqual((await colours()).slice(0, 2), [RED, RED]);
    t.deepEqual(await page.evaluate('[seen, document.adoptedStyleSheets.length]'), [[], 0]);
  });

  check('disabled animations end, or are left out and then carry on', async (t, { page, show, zoom }) => {
    await show(`<style>@keyframes a { from { background: blue } to { background: lime } }</style>
      ${square('once', RED, 0, 0, 'animation: a 999s forwards')}${square('ever', RED, 50, 0, 'animation: a 999s infinite steps(1)')}`);
    const { at } = decoded(await page.screenshot({ animations: 'disabled' }), zoom);
    t.deepEqual([at(5, 5), at(55, 5)], [GREEN, RED]);
    t.equal(decoded(await page.screenshot(), zoom).at(55, 5), BLUE);
    const states = `ever.getAnimations().map(({ playState }) => playState)`;
    t.deepEqual(await page.evaluate(states), ['running']);
    t.deepEqual(await page.evaluate(`ever.style.animationPlayState = 'paused', ${states}`), ['paused']);
  });

  check('the caret is hidden unless it is asked for', async (t, { page, show, zoom, $ }) => {
    await show('<input style="outline:0;border:0;font-size:30px;caret-color:red">');
    const hasCaret = async (options) =>
      decoded(await $('input').screenshot(options), zoom).data.includes(
        Buffer.from(RED, 'hex').subarray(0, 3),
      );
    // The caret does not blink while a button is down.
    await $('input').hover();
    await page.mouse.down();
    t.deepEqual([await hasCaret(), await hasCaret({ caret: 'initial' })], [false, true]);
    await page.mouse.up();
  });
};
