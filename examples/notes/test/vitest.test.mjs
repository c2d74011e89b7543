import { fileURLToPath } from 'node:url';
import { expect, test as base } from 'penning/vitest';

const test = base.extend({ penning: { app: fileURLToPath(new URL('..', import.meta.url)) } });

test('The shortcut for File > New clears the note', async ({ app, page }) => {
  const note = page.getByLabel('Note');
  await note.fill('A draft');
  await app.dialogs.next({ button: 'Discard' });
  await page.keyboard.press('ControlOrMeta+n');

  await expect(note).toHaveValue('');
  expect(await app.dialogs.seen()).toMatchObject([{ message: 'Discard your changes?' }]);
});
