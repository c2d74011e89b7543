const { withPlainApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');

const BRIEF = { timeout: 500 };
const REGION = /drag region <header.*no-drag/s;
const button = (id, style = '') =>
  `<button id=${id} style="${style}" onclick="top.seen.push(id)">${id}</button>`;
const body = (frame) => `<script>seen = []</script>
  ${button('early', 'position:fixed;top:10px;left:400px;z-index:1;-webkit-app-region:no-drag')}
  <header style="height:120px;-webkit-app-region:drag">
    ${button('dead')}${button('live', '-webkit-app-region:no-drag')}
    ${button('below', 'position:fixed;top:200px;-webkit-app-region:initial')}
    <iframe height=50 width=100 src="${frame}"></iframe>
  </header>
  ${button('over', 'position:fixed;top:10px;left:300px')}`;

withPlainApp((it) => {
  async function open({ app, near }, options, menu = true) {
    const url = near('regions', { body: body(near('frame', { body: button('framed') })) });
    const create = ({ BrowserWindow }, url, options, menu) => {
      const window = new BrowserWindow(options);
      if (!menu) window.removeMenu();
      return window.loadURL(url).then(() => 'opacity' in {} || 'maxHeight' in {});
    };
    const leaked = await app.evaluate(create, url, options, menu);
    const page = await app.findPage({ url });
    return { page, leaked, $: (css) => page.locator(css) };
  }

  it('the drag regions of a frameless window go by geometry, in the order of the document', async (t, tools) => {
    const { page, $ } = await open(tools, { frame: false, autoHideMenuBar: true, opacity: 1 });
    for (const id of ['live', 'below']) await $(`#${id}`).click();
    for (const id of ['dead', 'over', 'early'])
      t.match((await rejection($(`#${id}`).click(BRIEF))).message, REGION, id);
    const framed = page.frameLocator('iframe').locator('button');
    await framed.waitFor();
    for (const action of [
      () => framed.click(BRIEF),
      () => $('#dead').click({ ...BRIEF, force: true }),
      () => $('#dead').hover(BRIEF),
      () => $('#dead').dragTo($('#live'), BRIEF),
    ])
      t.match((await rejection(action())).message, REGION);
    t.deepEqual(await page.window.seen, ['live', 'below']);
  });

  for (const [what, options, menu] of [
    ['a menu bar', {}],
    ['a hidden menu bar', { autoHideMenuBar: true }],
    ['no menu', {}, false],
  ]) {
    it(`a window with a frame and ${what} has no drag regions`, async (t, tools) => {
      const { page, leaked, $ } = await open(tools, options, menu);
      await $('#dead').click();
      t.deepEqual(await page.window.seen, ['dead']);
      t.notOk(leaked, "main's objects inherit nothing");
    });
  }
});
