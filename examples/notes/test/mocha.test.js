const path = require('node:path');
const { describe, it } = require('mocha');
const { expect, fixture } = require('penning/test');

const withApp = fixture({ app: path.join(__dirname, '..') });

describe('The Help menu', () => {
  it(
    'opens the website in the browser',
    withApp(async ({ app }) => {
      const openExternal = await app.stub('shell.openExternal');
      await app.menu.click('Help', 'Website');
      await expect(openExternal).toHaveBeenCalledWith('https://notes.example/help');
    }),
  );
});
