import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { App } from '../../../../index';

/** Tries one capability on the self-test's app, and throws unless it had its effect. `folder` is for its files. */
export type Trial = (app: App, folder: string) => Promise<void>;

const HOUR = 3_600_000;

const click = (app: App, name: string): Promise<void> => app.page.getByText(name, { exact: true }).click();

async function shows(app: App, text: string): Promise<void> {
  await app.page.locator('output').element.textContent._until(text);
}

/** The trials between launch and close, in order. None needs an earlier one, so each can run on a fresh app. */
export const CAPABILITIES: Record<string, Trial> = {
  async chains(app) {
    assert.equal(await app.window.document.title.toUpperCase(), 'PENNING SELF-TEST');
    assert.equal(await app.main.BrowserWindow.getAllWindows().length, 1);
  },

  async input(app) {
    await app.page.getByLabel('Name').fill('Ad');
    await app.page.getByLabel('Name').press('a');
    await app.page.getByRole('button', { name: 'Greet' }).click();
    await shows(app, 'Hello, Ada');
  },

  async windows(app) {
    const [second] = await Promise.all([app.waitForEvent('window'), click(app, 'Open')]);
    await second.getByRole('heading', { name: 'Second window' }).waitFor();
    assert.equal((await app.pages()).length, 2);
    await second.close();
    await app.main.BrowserWindow.getAllWindows().length._until(1);
  },

  async dialogs(app) {
    await app.dialogs.next({ button: 'Save' });
    await click(app, 'Ask');
    await shows(app, 'Save');
    await app.dialogs.next({ accept: true });
    await click(app, 'Confirm');
    await shows(app, 'confirmed');
    const messages = (await app.dialogs.seen()).map(({ message }) => message);
    assert.deepEqual(messages, ['Save it?', 'Sure?']);
  },

  async menus(app) {
    await app.menu.click('Note', 'Mark');
    await shows(app, 'marked');
    await app.page.keyboard.press('ControlOrMeta+K');
    await shows(app, 'unmarked');
    const copy = (await app.menu.items()).at(-1)?.submenu?.at(-1);
    assert.match(copy?.accelerator ?? 'no accelerator for the role copy', /\+C$/);
  },

  async stubs(app) {
    const real = await app.main.app.getName();
    const stub = await app.stub('app.getName', 'Stubbed');
    assert.equal(await app.main.app.getName(), 'Stubbed');
    assert.deepEqual(await stub.calls(), [[]]);
    await stub.restore();
    assert.equal(await app.main.app.getName(), real);
  },

  async ipc(app) {
    await click(app, 'Double');
    await shows(app, '42');
    const recorded = (await app.ipc.messages('double')).map(({ kind, args }) => `${kind} ${args.join()}`);
    assert.deepEqual(recorded, ['invoke 21', 'reply 42']);
    assert.equal(await app.ipc.invoke('double', 4), 8);
    await app.ipc.send('show', 'sent');
    await shows(app, 'sent');
    assert.deepEqual((await app.ipc.messages('show')).at(-1)?.args, ['sent']);
  },

  async downloads(app, folder) {
    const [download] = await Promise.all([app.page.waitForEvent('download'), click(app, 'Download')]);
    const file = path.join(folder, 'note.txt');
    await download.saveAs(file);
    assert.equal(await readFile(file, 'utf8'), 'from the server');
  },

  async routes(app) {
    const fetched = async (): Promise<string> => app.page.evaluate(async () => (await fetch('/data')).text());
    await app.page.route('**/data', (route) => route.fulfill({ body: 'from the route' }));
    assert.equal(await fetched(), 'from the route');
    await app.page.unroute('**/data');
    assert.equal(await fetched(), 'from the server');
  },

  async clock(app) {
    const noon = Date.UTC(2030, 0, 1, 12);
    await app.clock.install({ time: noon - HOUR });
    await app.clock.pauseAt(noon);
    await app.page.evaluate((delay) => {
      setTimeout(() => document.querySelector('output')?.replaceChildren(String(Date.now())), delay);
    }, HOUR);
    await app.clock.runFor(HOUR);
    await shows(app, String(noon + HOUR));
    assert.equal(await app.evaluate(() => Date.now()), noon + HOUR);
    await app.clock.resume();
  },

  async trace(app, folder) {
    await app.trace.start();
    await click(app, 'Greet');
    const html = await readFile(await app.trace.stop({ path: path.join(folder, 'trace.html') }), 'utf8');
    assert.ok(/getByText\(\S*Greet/.test(html), 'the trace lacks the click');
    assert.ok(/data:image\/(png|jpeg);base64,[\w+/]{100}/.test(html), 'the trace has no screenshot');
  },

  async reset(app) {
    await app.window.localStorage.setItem('draft', 'Dear Ada');
    await app.page.getByLabel('Name').fill('Ada');
    await app.reset();
    assert.equal(await app.window.localStorage.getItem('draft'), null);
    assert.equal(await app.page.getByLabel('Name').inputValue(), '');
  },
};
