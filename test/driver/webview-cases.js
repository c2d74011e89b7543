const test = require('tape');
const { launchPagesApp, serveSites, titles } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

let app, client, sites;
let opened = 0;

/** Opens a window with a field and two guests at one address. `around` gives the markup that holds them. */
async function openHost({ show = true, around = (html) => html } = {}) {
  const [title, guestTitle] = [`Host${++opened}`, `Guest${opened}`];
  const webview = `<webview src="${sites.far(guestTitle, { body: '<input>' })}"></webview>`;
  await app.evaluate(
    ({ BrowserWindow }, url, show) =>
      new BrowserWindow({ show, webPreferences: { webviewTag: true } }).loadURL(url),
    sites.near(title, { body: `<input>${around(webview + webview)}` }),
    show,
  );
  const host = await client.findPage({ title });
  const first = await client.findPage({ title: new RegExp(`^${guestTitle}$`) });
  await first.window.document.title._set('Found');
  await client.findPage({ title: 'Found' });
  const second = await client.findPage({ title: new RegExp(`^${guestTitle}$`) });
  return { host, guests: [first, second], title };
}

const values = (...pages) => Promise.all(pages.map((page) => page.locator('input').inputValue()));
const inShadow = (mode) => (html) =>
  `<p></p><script>document.querySelector('p').attachShadow({ mode: '${mode}' }).innerHTML = '${html}'</script>`;

/** Declares the cases. `reach` gives the client that runs them, for an app that was launched with `args`. */
module.exports = (way, args, reach) => {
  test(`${way}: the app starts`, async (t) => {
    sites = await serveSites();
    app = await launchPagesApp('plain', { args });
    t.equal(await app.page.title(), 'Home');
    client = await reach(app);
  });

  const check = (title, body) =>
    test(`${way}: ${title}`, async (t) => {
      await body(t).catch((error) => t.error(error));
      await app.evaluate(({ BrowserWindow }) => {
        for (const window of BrowserWindow.getAllWindows()) if (window.id !== 1) window.destroy();
      });
    });

  check('keys reach a guest that lacks the focus, and not its host', async (t) => {
    const { host, guests } = await openHost();
    const [guest, other] = guests;
    t.equal(guest.kind, 'webview');
    const field = guest.locator('input');
    const inputs = [
      () => field.fill('a'),
      () => field.press('b'),
      () => field.pressSequentially('c'),
      () => guest.keyboard.press('d'),
      () => guest.keyboard.type('e'),
      () => guest.keyboard.insertText('f'),
      () => guest.keyboard.down('g').then(() => guest.keyboard.up('g')),
    ];
    for (const input of inputs) {
      await host.locator('input').press('h');
      await input();
    }
    t.deepEqual(await values(host, guest, other), ['hhhhhhh', 'abcdefg', '']);
    await other.locator('input').click();
    await field.fill('after a click');
    t.deepEqual(await values(guest, other), ['after a click', '']);
    await other.locator('input').click();
    await host.window.document
      .querySelectorAll('webview')
      ._run((all) => [...all].find((each) => each.getTitle() === 'Found').focus());
    await field.fill('after the host moved the focus');
    t.deepEqual(await values(guest, other), ['after the host moved the focus', '']);
  });

  check("keys follow the focus into a guest's iframe", async (t) => {
    const { host, guests } = await openHost();
    const [guest] = guests;
    for (const site of [sites.near, sites.far]) {
      await guest.goto(
        sites.far('Outer', { body: `<iframe src="${site('Inner', { body: '<input>' })}"></iframe>` }),
      );
      const field = guest.frameLocator('iframe').locator('input');
      await host.locator('input').fill('host');
      await field.fill('a');
      await guest.keyboard.type('b');
      await field.press('c');
      await field.click({ position: { x: 100, y: 5 } });
      await guest.keyboard.press('d');
      await host.locator('input').focus();
      await guest.keyboard.press('e');
      t.deepEqual([await field.inputValue(), ...(await values(host))], ['abcde', 'host']);
    }
  });

  check('a hidden host and the guests in its shadow root can be filled at once', async (t) => {
    const { host, guests } = await openHost({ show: false, around: inShadow('open') });
    const pages = [guests[0], host, guests[1]];
    await Promise.all(pages.map((page, index) => page.locator('input').fill(`text ${index}`)));
    t.deepEqual(await values(...pages), ['text 0', 'text 1', 'text 2']);
  });

  check('keys for a guest that cannot be given the focus are refused', async (t) => {
    const { host, guests } = await openHost({ around: inShadow('closed') });
    await host.locator('input').focus();
    const error = await rejection(guests[0].locator('input').fill('lost'));
    t.match(error.message, /^element_not_visible: .*<webview>.*no key was sent.*closed shadow root/);
    t.deepEqual(await values(host, ...guests), ['', '', '']);
  });

  check('frames() leaves out webviews, whether loaded, empty or removed', async (t) => {
    const around = (html) => `${html}<webview></webview><iframe name="blank"></iframe>`;
    const { host, title } = await openHost({ around });
    const names = async () => (await host.frames()).map((frame) => frame.name());
    t.deepEqual(await names(), ['', 'blank']);
    await host.window.document.querySelector('webview').remove();
    t.deepEqual(await names(), ['', 'blank']);
    await host.evaluate((src) => {
      document.body.append(Object.assign(document.createElement('webview'), { src }));
    }, sites.far('Late'));
    await client.findPage({ title: /^Late$/ });
    t.deepEqual(await titles(host.frames()), [title, '']);
  });

  test(`${way}: the app closes`, async (t) => {
    sites.close();
    if (client !== app) await client.close();
    t.equal(await app.close(), undefined);
  });
};
