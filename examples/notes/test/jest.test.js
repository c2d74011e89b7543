const path = require('node:path');
const { test } = require('@jest/globals');
const { expect, fixture } = require('penning/test');

const withApp = fixture({ app: path.join(__dirname, '..') });

test(
  'The page and main talk over IPC',
  withApp(async ({ app, page }) => {
    await app.ipc.send('note:show', { name: 'Plan', text: 'One two three' });
    await expect(page.getByText('3 words')).toBeVisible();

    const edited = app.ipc.waitFor('note:edited');
    await page.getByLabel('Note').fill('Four');
    expect(await edited).toMatchObject({ direction: 'to-main', args: [] });

    // With no answer queued, the save dialog is cancelled.
    expect(await app.ipc.invoke('note:save', 'Four')).toBeNull();
  }),
);
