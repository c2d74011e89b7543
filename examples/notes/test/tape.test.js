const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const test = require('tape');
const { expect, fixture } = require('penning/test');

const withApp = fixture({ app: path.join(__dirname, '..') });

test(
  'File > Save writes the note where the save dialog says',
  withApp(async ({ app, page }, t) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'notes-'));
    t.teardown(() => fs.rmSync(folder, { recursive: true }));
    const filePath = path.join(folder, 'café list.txt');

    await page.getByLabel('Note').fill('Milk and coffee');
    await app.dialogs.next({ filePath });
    await app.menu.click('File', 'Save');
    await expect(page.getByRole('status')).toHaveText('Saved');

    t.equal(fs.readFileSync(filePath, 'utf8'), 'Milk and coffee');
    t.equal(await app.window.document.title, 'café list.txt - Notes');
  }),
);
