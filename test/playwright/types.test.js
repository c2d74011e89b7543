const test = require('tape');
const { compile } = require('../support/compile');

const SUITE = `
  import { test as base, expect as baseExpect, _electron as electron, defineConfig, errors, mergeTests } from 'TOOL';
  import type { BrowserContext, ConsoleMessage, ElectronApplication, JSHandle, Locator, Page, TestInfo } from 'TOOL';
  import { stubDialog } from 'electron-playwright-helpers';

  export const config = defineConfig({ use: { trace: 'on', testIdAttribute: 'data-qa' } });
  const expect = baseExpect.extend({
    toBeNote: async (locator: Locator) => ({ pass: await locator.isVisible(), message: () => 'note' }),
  });
  const test = base.extend<{ app: ElectronApplication; page: Page; save: Locator }, { folder: string }>({
    folder: ['.', { scope: 'worker' }],
    app: async ({ folder }, use, info: TestInfo) => {
      const app = await electron.launch({ args: [folder], env: { OUT: info.outputDir }, timeout: 1 });
      await use(app);
      await app.close();
    },
    page: async ({ app }, use) => use(await app.firstWindow()),
    save: async ({ page }, use) => use(page.getByRole('button', { name: 'Save' })),
  });

  const shared = base.extend<{}, { app: { title: string } }>({
    app: [async ({ playwright }, use) => use({ title: String(await playwright._electron.launch()) }), { scope: 'worker' }],
  });
  shared('has an app of its own kind', ({ app }) => expect(app.title.length).toBe(1));
  base.extend({ page: async ({ page }, use) => use(page) })('overrides', ({ page }) => page.reload().then(() => {}));

  mergeTests(test)('saves', async ({ app, page, save }) => {
    const context: BrowserContext = app.context();
    const urls: string[] = context.pages().map((each) => each.url());
    const name: string = await app.evaluate(({ app }, end) => app.getName() + end, '!');
    const window: JSHandle = await app.browserWindow(page);
    page.on('console', (message: ConsoleMessage) => message.text());
    await stubDialog(app, 'showOpenDialog', { filePaths: [] });
    await save.click().catch((error) => error instanceof errors.TimeoutError);
    await expect(save).toBeNote();
    await expect.soft(page).toHaveTitle(name);
    await expect.poll(() => urls.length).toBe(1);
    await expect(async () => window.jsonValue()).toPass();
    // @ts-expect-error a page has no text
    await expect(page).toHaveText('Saved');
    // @ts-expect-error the address is no number
    const wrong: number = page.url();
  });
`;

const POWERS = `
  import { test, expect, _electron, type ElectronApplication } from 'penning/playwright';

  test.use({ penning: { app: '.' } });
  test('has the powers', async ({ app, page }) => {
    const launched: ElectronApplication = await _electron.launch({ allowUncaughtErrors: true });
    for (const each of [app, launched]) {
      await each.menu.click('File', 'Save');
      await each.dialogs.next({ filePath: 'note.txt' });
      await each.stub('shell.openExternal');
      await each.route('**/notes', (route) => route.abort());
      await each.reset();
      const count: number = await each.main.BrowserWindow.getAllWindows().length;
      // @ts-expect-error chains keep their types
      const wrong: number = await each.window.document.title;
    }
    await expect(page.getByText(page.url())).toBeVisible();
  });
`;

test("a suite compiles on either tool with only its import changed, and sees Penning's powers", async (t) => {
  const ours = SUITE.replaceAll('TOOL', 'penning/playwright');
  const files = {
    'theirs.cts': SUITE.replaceAll('TOOL', '@playwright/test'),
    'ours.cts': ours,
    'ours.mts': ours,
    'powers.mts': POWERS,
  };
  t.equal(await compile(files), '');
});
