const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const vm = require('node:vm');
const tape = require('tape');
const { PNG } = require('pngjs');
const { expect, fixture } = require('penning/test');
const { withPlainApp } = require('../../support/page-apps');

delete process.env.PENNING_UPDATE_SNAPSHOTS;
const project = fs.mkdtempSync(path.join(os.tmpdir(), 'captures d’écran (1)-'));
tape.onFinish(() => fs.rmSync(project, { recursive: true }));
const file = path.join(project, 'shop.test.js');
const baseline = (name) => path.join(`${file}-snapshots`, `${name}-${process.platform}.png`);
/** Calls a function from a test file of the project, so that baselines go there. */
const fromProject = vm.runInThisContext('(fn, ...args) => fn(...args)', { filename: file });

const outcomeOf = (promise) =>
  promise.then(
    () => 'passed',
    (error) => error.message,
  );
const shot = (subject, ...args) => outcomeOf(fromProject(expect(subject).toHaveScreenshot, ...args));
const notShot = (subject, ...args) => outcomeOf(fromProject(expect(subject).not.toHaveScreenshot, ...args));
const read = (name) => fs.readFileSync(baseline(name));
const write = (page, selector, text) =>
  page.locator(selector).evaluate((e, to) => (e.textContent = to), text);

async function updating(work) {
  process.env.PENNING_UPDATE_SNAPSHOTS = '1';
  return work().finally(() => delete process.env.PENNING_UPDATE_SNAPSHOTS);
}

const BOX = '<div style="width:20px;height:10px;background:#000"></div>';

withPlainApp((test) => {
  test('a missing baseline fails once, and only an update rewrites one', async (t, { app, open, near }) => {
    const page = await open(near('Total', { body: '<p>Total: 138 €</p>' }));
    t.match(await notShot(page, 'total.png'), /There is no such baseline, and \.not writes none/);
    t.match(await shot(page, 'total.png'), /There was no baseline, so it was written/);
    const first = read('total');
    t.equal(await shot(page, 'total.png'), 'passed');
    t.match(await notShot(page, 'total.png'), /It looks like that/);

    await write(page, 'p', 'Total: 188 €');
    const message = await shot(page, 'total.png');
    t.match(message, /Pixels that differ: \d+ \(a ratio of [\d.]+\)\. Allowed: 0/);
    t.ok(message.includes(baseline('total')));
    const { attachments, error } = app[Symbol.for('penning.internals')].journal.steps().at(-1);
    const images = Object.fromEntries(attachments.map(({ name, image }) => [name, image.split(',')[1]]));
    t.deepEqual(Object.keys(images), ['expected', 'actual', 'difference']);
    t.ok(error && images.expected === first.toString('base64'), 'the failed step has the baseline');
    const { data } = PNG.sync.read(Buffer.from(images.difference, 'base64'));
    t.ok(data.includes(Buffer.from([255, 0, 0, 255])), 'the difference is red');
    t.equal(await updating(() => notShot(page, 'total.png')), 'passed');
    t.ok(read('total').equals(first), 'neither a failure nor .not rewrites it');

    t.equal(await updating(() => shot(page, 'total.png')), 'passed');
    t.equal(await shot(page, 'total.png'), 'passed');
    t.deepEqual(fs.readdirSync(`${file}-snapshots`), [path.basename(baseline('total'))]);
  });

  test('the most alike digits are told apart, in small grey text too', async (t, { open, near }) => {
    const body = '<p style="font:14px/20px serif;color:#999;background:#222;padding-left:4px">8</p>';
    const page = await open(near('Digits', { body }));
    await shot(page.locator('p'), 'digit.png');
    for (const digit of '036') {
      await write(page, 'p', digit);
      t.match(await shot(page.locator('p'), 'digit.png'), /Pixels that differ/, digit);
    }
  });

  test('the caret and animations are left out, unless asked for', async (t, { open, near }) => {
    const body = `<style>@keyframes a { to { opacity: 0 } }</style><main><input style="outline:none">
      <p style="animation: a 9s -5s infinite paused">Wait</p></main>`;
    const page = await open(near('Still', { body }));
    const main = page.locator('main');
    await shot(main, 'still.png');
    await page.locator('input').click();
    await page.mouse.move(0, 0);
    t.equal(await shot(main, 'still.png'), 'passed');
    t.match(await shot(main, 'still.png', { animations: 'allow' }), /Pixels that differ/);
    // Each key press shows the caret anew, and half of the time it is on anyway.
    const withCaret = async () => (
      await page.keyboard.press('Home'),
      shot(main, 'still.png', { caret: 'initial' })
    );
    await expect.poll(withCaret, { timeout: 30_000 }).toMatch(/Pixels that differ/);
  });

  test('a page that keeps changing gets no baseline, until that part is masked', async (t, {
    open,
    near,
  }) => {
    const body = `<p>0</p><script>let n = 0;
      (function tick() { document.querySelector('p').textContent = n++; requestAnimationFrame(tick); })()</script>`;
    const page = await open(near('Ticks', { body }));
    const clip = { x: 0, y: 0, width: 100, height: 50 };
    t.match(await shot(page, 'ticks.png', { clip, timeout: 2500 }), /No two screenshots in a row were alike/);
    t.notOk(fs.existsSync(baseline('ticks')));
    const options = { clip, mask: [page.locator('p')] };
    await shot(page, 'ticks.png', options);
    t.equal(await shot(page, 'ticks.png', options), 'passed');
    const { width, height } = PNG.sync.read(read('ticks'));
    t.deepEqual([width, height], [100, 50]);
  });

  test('each tolerance has its limit, and none covers another size', async (t, { open, near }) => {
    const page = await open(near('Box', { body: BOX }));
    const box = page.locator('div');
    const restyle = (css) => box.evaluate((element, more) => (element.style.cssText += more), css);
    await shot(box, 'box.png');
    await restyle('background: linear-gradient(90deg, #fff 50%, #000 50%)');
    const passes = async (options) => (await shot(box, 'box.png', options)) === 'passed';
    t.deepEqual([await passes({ maxDiffPixels: 100 }), await passes({ maxDiffPixels: 99 })], [true, false]);
    t.equal(await passes({ maxDiffPixelRatio: 0.5 }), true);
    t.equal(await passes({ maxDiffPixelRatio: 0.49, maxDiffPixels: 100 }), false);
    const stylePath = path.join(project, 'black.css');
    fs.writeFileSync(stylePath, '\ufeffdiv { background: #000 !important }');
    t.equal(await passes({ stylePath }), true);
    await restyle('background: #181818');
    t.deepEqual([await passes(), await passes({ threshold: 0 })], [true, false]);
    await restyle('width: 21px');
    t.match(
      await shot(box, 'box.png', { maxDiffPixelRatio: 1 }),
      /The size is 21 by 10 pixels, not 20 by 10/,
    );
  });

  test('a damaged baseline is named and kept, and an update replaces it', async (t, { open, near }) => {
    const box = (await open(near('Damage', { body: BOX }))).locator('div');
    await shot(box, ['in', 'damaged.png']);
    const [name, sound] = ['in/damaged', read('in/damaged')];
    const cases = [
      [Buffer.alloc(0), 'it is not a PNG'],
      [Buffer.from('version https://git-lfs.github.com/spec/v1'), 'it is a Git LFS pointer'],
      [sound.subarray(0, -20), 'it is cut short or corrupt'],
      [Buffer.from(sound).fill(255, 16, 24), 'it claims too many pixels'],
    ];
    for (const [bytes, why] of cases) {
      fs.writeFileSync(baseline(name), bytes);
      const message = await shot(box, ['in', 'damaged.png']);
      t.ok(message.includes(`the baseline ${baseline(name)} is damaged: ${why}`), why);
      t.ok(read(name).equals(bytes));
    }
    t.match(await notShot(box, ['in', 'damaged.png']), /is damaged/);
    t.equal(await updating(() => shot(box, ['in', 'damaged.png'])), 'passed');
    t.ok(read(name).equals(sound));
  });

  test('wrong arguments and missing elements write nothing', async (t, { open, near }) => {
    const page = await open(near('Wrong', { body: BOX + BOX }));
    t.match(await shot(page), /outside a fixture, a screenshot needs a name/);
    t.match(await shot(page, 'wrong.jpg'), /a file name that ends in \.png/);
    t.match(await shot(page, ['..', 'wrong.png']), /a path inside the folder of baselines/);
    t.match(await shot(page, 'wrong.png', { threshold: 2 }), /threshold must be a number from 0 to 1/);
    t.match(await shot(page, 'wrong.png', { maxDiffPixel: 2 }), /Did you mean maxDiffPixels/);
    t.match(await shot(page, 'wrong.png', { mask: ['div'] }), /a mask must be a locator/);
    t.match(await shot(page, 'wrong.png', { stylePath: 'none.css' }), /stylePath none\.css cannot be read/);
    t.match(await shot(page, 'wrong.png', { signal: AbortSignal.abort() }), /was aborted/);
    t.match(await shot(page.locator('div'), 'wrong.png'), /element_ambiguous/);
    t.match(await shot(page.locator('p'), 'wrong.png', { timeout: 200 }), /toHaveScreenshot\(\) failed/);
    t.notOk(fs.existsSync(baseline('wrong')));
  });
});

tape("one run of a fixture's test writes all its baselines, named by its title", async (t) => {
  const app = path.join(__dirname, '..', '..', 'apps', 'pages-plain');
  const body = fromProject(fixture({ app, outputDir: project }), async ({ page }) => {
    await expect(page).toHaveScreenshot();
    await expect(page).toHaveScreenshot({ clip: { x: 0, y: 0, width: 9, height: 9 } });
  });
  t.match(await outcomeOf(body({ name: 'Café: a/b' })), /so it was written[^]*Also: [^]*so it was written/);
  t.equal(PNG.sync.read(read('Café-a-b-2')).width, 9);
  t.equal(await outcomeOf(body({ name: 'Café: a/b' })), 'passed', 'a second try counts from 1');
});
