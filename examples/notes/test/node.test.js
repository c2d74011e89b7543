const path = require('node:path');
const test = require('node:test');
const { expect, fixture } = require('penning/test');

const withApp = fixture({ app: path.join(__dirname, '..') });

test(
  'Open asks before it discards changes, then shows the chosen file',
  withApp(async ({ app, page }) => {
    const note = page.getByLabel('Note');
    await note.fill('A draft');
    await app.dialogs.next({ button: 'Discard' });
    await app.dialogs.next({ filePaths: [path.join(__dirname, 'saturday.txt')] });
    await page.getByRole('button', { name: 'Open' }).click();

    await expect(page).toHaveTitle('saturday.txt - Notes');
    await expect(note).toHaveValue(/water the ferns/);
    expect(await app.dialogs.seen()).toMatchObject([{ kind: 'message' }, { kind: 'open' }]);
  }),
);
