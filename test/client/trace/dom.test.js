const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { buildSync } = require('esbuild');
const { PNG } = require('pngjs');
const { expect } = require('penning/test');
const { withPlainApp } = require('../../support/page-apps');

/** One file of src/client/trace/dom as an expression whose value is its exports. */
function bundled(name, platform) {
  const entryPoints = [path.join(__dirname, '../../../src/client/trace/dom', name)];
  const options = { entryPoints, bundle: true, write: false, format: 'iife', globalName: 'part', platform };
  return `(() => { ${buildSync(options).outputFiles[0].text}; return part })()`;
}
const { DomRecorder } = new Function('require', `return ${bundled('recorder.ts', 'node')}`)(require);
const REBUILD = bundled('rebuild.ts', 'browser');

/** Gives `step`, which records one call, and `show`, which rebuilds a snapshot in a new window and gives its frame. */
async function record({ app, near, open }, page) {
  const dom = new DomRecorder(app[Symbol.for('penning.internals')]);
  let viewer;
  const log = () => JSON.parse(JSON.stringify(dom.log((text) => text)));
  async function step(run = () => undefined) {
    const end = dom.step(
      page[Object.getOwnPropertySymbols(page).find((key) => page[key]?.target)].target.page,
    );
    await run();
    return end();
  }
  async function show(snapshot) {
    // It has no policy, so that only the rebuild keeps scripts and requests out.
    viewer ??= await open(near('viewer'));
    await viewer.evaluate(`document.body.replaceChildren(),
      void ${REBUILD}.showSnapshot(document.body, ${JSON.stringify(log())}, ${JSON.stringify(snapshot)})`);
    return (read) => viewer.evaluate(`(${read})(document.querySelector('iframe').contentDocument)`);
  }
  return { dom, log, step, show };
}

withPlainApp((test) => {
  test('a step has the page before and after it, with its target and point', async (t, world) => {
    const body = `<div style="height: 3000px"></div><p>old</p><script>
      setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<button onclick="this.previousSibling.previousSibling.textContent = 1">Go</button>'), 200)</script>`;
    const page = await world.open(world.near('click', { body }));
    const { step, show } = await record(world, page);
    const { before, after } = await step(() => page.getByRole('button').click());
    const seen = (doc) => {
      const { x, y } = doc.querySelector('penning-point').getBoundingClientRect();
      const pointed = doc.elementFromPoint(x + 8, y + 8);
      return [doc.querySelector('p').textContent, pointed.matches('button[data-penning-target]')];
    };
    t.deepEqual(await (await show(before))(seen), ['old', true]);
    t.deepEqual(await (await show(after))(seen), ['1', true]);
    const asserted = await step(() => expect(page.locator('p')).toHaveText('1'));
    t.equal(
      await (
        await show(asserted.after)
      )((doc) => doc.querySelector('[data-penning-target]').localName),
      'p',
    );
  });

  test('a click that leaves the document keeps its point', async (t, world) => {
    const body = `<a href="${world.far('next', { body: 'arrived' })}">Leave</a>`;
    const page = await world.open(world.near('link', { body }));
    const { step, show } = await record(world, page);
    const { before } = await step(() => page.getByRole('link').click());
    t.ok(before.marks.point);
    t.equal(await (await show(before))((doc) => doc.querySelector('[data-penning-target]').text), 'Leave');
    const { after } = await step(() => page.getByText('arrived').waitFor());
    t.equal(await (await show(after))((doc) => doc.body.textContent), 'arrived');
  });

  test('fields show their present state, and a password is masked even once revealed', async (t, world) => {
    const body = `<input id=a value=first><input id=b type=password><input id=c type=checkbox checked>
      <textarea id=d>first</textarea><select id=e><option selected>x<option>y</select><dialog id=f>Hi</dialog>`;
    const page = await world.open(world.near('fields', { body }));
    const { step, show, log } = await record(world, page);
    await step(() => page.locator('#b').fill('tulip'));
    const { after } = await step(() =>
      page.evaluate(
        `a.value = ''; b.type = 'text'; c.checked = false; d.value = 'two'; e.value = 'y'; f.showModal()`,
      ),
    );
    const read = await show(after);
    const seen = ({ all: { a, b, c, d, e, f } }) => [
      a.value,
      b.value,
      c.checked,
      d.value,
      e.value,
      f.matches(':modal'),
    ];
    t.deepEqual(await read(seen), ['', '•••', false, 'two', 'y', true]);
    t.doesNotMatch(JSON.stringify(log()), /tulip/);
  });

  test('shadow roots, adopted sheets and frames of any origin show, and follow changes', async (t, world) => {
    const inner = { body: `<button onclick="this.textContent = 'done'">Go</button>` };
    const body = `<x-card id=card></x-card><iframe src="${world.near('a', inner)}"></iframe><iframe id=far src="${world.far('b', inner)}"></iframe>`;
    const page = await world.open(world.near('parts', { body }));
    const { step, show } = await record(world, page);
    await step(() =>
      page.evaluate(`card.attachShadow({ mode: 'open' }).innerHTML = '<b>one</b>';
        const sheet = new CSSStyleSheet(); sheet.replaceSync('b { color: rgb(1, 2, 3) }');
        void (card.shadowRoot.adoptedStyleSheets = [sheet])`),
    );
    await step(() => page.evaluate(`card.shadowRoot.firstChild.firstChild.data = 'two'`));
    const { after } = await step(() => page.frameLocator('#far').getByRole('button').click());
    const seen = (doc) => {
      const bold = doc.all.card.shadowRoot.firstChild;
      const buttons = [...doc.querySelectorAll('iframe')].map((each) => each.contentDocument.body.firstChild);
      const marked = buttons.map((each) => [each.textContent, each.hasAttribute('data-penning-target')]);
      return [bold.textContent, getComputedStyle(bold).color, ...marked];
    };
    t.deepEqual(await (await show(after))(seen), ['two', 'rgb(1, 2, 3)', ['Go', false], ['done', true]]);
  });

  test('local sheets and images show, and nothing runs or loads', async (t, world) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning dóm-'));
    t.teardown(() => fs.rmSync(folder, { recursive: true }));
    const files = {
      'a.png': PNG.sync.write(new PNG({ width: 7, height: 7 })),
      'b.png': PNG.sync.write(new PNG({ width: 9, height: 9 })),
      'a.css': '@import "b.css"; p { background: url(b.png) }',
      'b.css': 'p { color: rgb(4, 5, 6) }',
      'index.html': `<!doctype html><link rel=stylesheet href=a.css><style id=s></style><p>&lt;i></p>
        <img src=a.png onload="top.ran = 1"><iframe srcdoc="<script>top.ran = 2</script>"></iframe>
        <img src="${world.near('missing')}"><canvas width=40 height=30></canvas><script>top.ran = 3</script>`,
    };
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), content);
    const page = await world.open(world.near('local'));
    await page.goto(pathToFileURL(path.join(folder, 'index.html')).href);
    const { step, show } = await record(world, page);
    const { after } = await step(() => page.evaluate(`s.sheet.insertRule('p { width: 11px }')`));
    const seen = async (doc) => {
      await doc.images[0].decode();
      const { color, width, backgroundImage } = getComputedStyle(doc.querySelector('p'));
      return {
        style: [color, width, backgroundImage.slice(0, 19)],
        sizes: [doc.images[0].naturalWidth, doc.querySelector('canvas').offsetWidth],
        text: doc.querySelector('p').textContent,
        ran: 'ran' in window,
        loading: doc.querySelectorAll('[src]:not([src^="data:"]), link[href], [srcdoc]').length,
      };
    };
    t.deepEqual(await (await show(after))(seen), {
      style: ['rgb(4, 5, 6)', '11px', 'url("data:image/png'],
      sizes: [7, 40],
      text: '<i>',
      ran: false,
      loading: 0,
    });
  });

  test('a change to one row of 50,000 elements stores only that row', async (t, world) => {
    const body = `<div id=list hidden></div><script>list.innerHTML = '<p><b>row</b></p>'.repeat(25000)</script>`;
    const page = await world.open(world.near('large', { body }));
    const { dom, step } = await record(world, page);
    // On a busy machine the first capture may outlast its patience, and its changes come with the next.
    while (!(await step()).after);
    const { size } = dom;
    t.ok(size > 1e6, 'the page is stored once');
    await step(() => page.evaluate(`list.children[9000].innerHTML = 'new'; list.children[70].remove()`));
    t.ok(dom.size > size && dom.size < size + 1500, `${dom.size - size} bytes more`);
  });

  test('what is left after the oldest snapshots go still shows, moved nodes included', async (t, world) => {
    const body = '<ul id=list><li id=moved><b>a</b><li>b</ul><p id=big></p>';
    const page = await world.open(world.near('drop', { body }));
    const { dom, step, show } = await record(world, page);
    const first = await step(() => page.evaluate(`big.textContent = 'x'.repeat(50000)`));
    await step(() => page.evaluate(`window.kept = moved; moved.remove(); big.textContent = ''`));
    const { after } = await step(() => page.evaluate(`kept.firstChild.append('!'); list.append(kept)`));
    const text = async () => (await show(after))((doc) => doc.body.textContent);
    t.equal(await text(), 'ba!');
    while (dom.dropOldest());
    t.deepEqual([dom.has(first.after), dom.has(after), dom.size < 10_000], [false, true, true]);
    t.equal(await text(), 'ba!');
  });

  test('the app sees nothing of the recording, and a closed page has no snapshot', async (t, world) => {
    const body = `<form><input name=parentNode></form><script>window.seen = 0; setTimeout(() =>
      new MutationObserver(() => seen++).observe(document, { subtree: true, childList: true, attributes: true }))</script>`;
    const page = await world.open(world.near('watched', { body }));
    const { dom, step } = await record(world, page);
    t.ok((await step(() => page.locator('input').waitFor())).after.marks);
    t.deepEqual(await page.evaluate(`[seen, typeof Zone, typeof __penning_dom]`), [
      0,
      'undefined',
      'undefined',
    ]);
    t.equal((await step(() => page.close())).after, undefined);
    await dom.stop();
  });
});
