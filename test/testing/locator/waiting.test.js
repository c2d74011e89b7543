const { connect, launch_electron } = require('penning');
const { expect } = require('penning/test');
const { withPlainApp } = require('../../support/page-apps');
const { failureOf, waitingCases } = require('./waiting-cases');

withPlainApp(
  (test) => {
    waitingCases(test);

    test('the viewport is judged in a window that was never shown', async (t, { app, near }) => {
      const url = near('Unshown', { body: '<p>top</p><i style="position:absolute;top:9000px">far</i>' });
      await app.evaluate(({ BrowserWindow }, to) => new BrowserWindow({ show: false }).loadURL(to), url);
      const page = await app.findPage({ url });
      const both = Promise.all([
        expect(page.locator('p')).toBeInViewport(),
        expect(page.locator('i')).not.toBeInViewport(),
      ]);
      t.equal((await failureOf(both)).message, 'it passed');
    });

    test('nothing counts as hidden in a page that has closed', async (t, { open, near }) => {
      const page = await open(near('Closing'));
      await page.close();
      for (const scope of [page, page.frameLocator('iframe')])
        t.equal((await failureOf(expect(scope.locator('p')).toBeHidden())).code, 'page_gone');
    });

    test('a wrong argument is refused, and a signal ends the wait', async (t, { app }) => {
      const body = () => expect(app.page.locator('body'));
      const cases = [
        [() => body().toHaveText('a', { ignorecase: true }), /no option ignorecase. Did you mean ignoreCase/],
        [() => body().toBeHidden({ visible: false }), /no option visible/],
        [() => body().toBeVisible({ visible: 'false' }), /visible must be true or false/],
        [() => body().toBeVisible({ timeout: -1 }), /timeout/],
        [() => body().not.toHaveCount('1'), /the count must be a whole number/],
        [() => body().not.toBeInViewport({ ratio: 50 }), /from 0 to 1/],
        [() => body().toContainClass(' '), /one class name or more/],
        [() => body().toHaveAttribute('id', undefined, {}), /a string or a RegExp/],
        [() => expect(app.page).not.toHaveURL(), /the address must be/],
        [() => expect(app.page).not.toHaveURL(async () => false), /must not be async/],
      ];
      for (const [assert, text] of cases) {
        const error = await failureOf(assert());
        t.equal(error.code, 'invalid_argument');
        t.match(error.message, text);
      }
      const control = new AbortController();
      const waiting = failureOf(body().toBeHidden({ signal: control.signal }));
      control.abort();
      t.equal((await waiting).name, 'AbortError');
    });

    test('testIdAttribute names the attributes that getByTestId reads', async (t, { app, open, near }) => {
      const body = '<i data-qa=a>0</i><p><i data-e2e=a>1</i><i data-testid=a>2</i><i data-qa=a>3</i></p>';
      const page = await open(near('Ids', { body }));
      t.deepEqual(await page.locator('p').getByTestId('a').allTextContents(), ['1', '3']);
      const other = await connect({ ...app.address, testIdAttribute: 'data-qa' });
      const same = await other.findPage({ title: 'Ids' });
      t.deepEqual(await same.getByTestId('a').allTextContents(), ['0', '3']);
      await other.close();
      for (const start of [connect, launch_electron])
        t.match(
          (await failureOf(start({ ...app.address, testIdAttribute: 'a b' }))).message,
          /testIdAttribute.* must be an attr/,
        );
    });
  },
  { testIdAttribute: 'data-qa, data-e2e' },
);
