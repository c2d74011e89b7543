const { connect, launch_electron } = require('penning');
const { expect } = require('penning/test');
const { withPlainApp } = require('../../support/page-apps');

const SHORT = { timeout: 300 };
const failureOf = (promise) =>
  promise.then(
    () => new Error('it passed'),
    (error) => error,
  );

/** Starts an assertion, and makes a change once the page has had the assertion's call. */
async function across(page, assertion, change) {
  let settled = false;
  const outcome = failureOf(assertion).finally(() => (settled = true));
  await page.title();
  const early = settled;
  await change();
  return early ? 'it did not wait' : (await outcome).message;
}

withPlainApp(
  (test) => {
    test('a matcher waits for a change, also one that mutates nothing', async (t, { open, near }) => {
      const page = await open(
        near('Wait', { body: '<p>old</p><input><i style="position:fixed;top:-99px">i</i>' }),
      );
      const [p, input] = [page.locator('p'), page.locator('input')];
      const cases = [
        [() => expect(p).toHaveText('new'), `document.querySelector('p').textContent = 'new'`],
        [() => expect(input).toHaveValue('x'), `document.querySelector('input').value = 'x'`],
        [() => expect(p).toHaveJSProperty('n', { a: 1 }), `document.querySelector('p').n = { a: 1 }`],
        [() => expect(page.locator('i')).toBeInViewport(), `document.querySelector('i').style.top = 0`],
        [() => expect(page).toHaveURL((url) => url.hash === '#a'), `location.hash = 'a'`],
        [
          () => expect(page).toHaveURL({ pathname: '*', test: (url) => url.endsWith('#b') }),
          `location.hash = 'b'`,
        ],
        [() => expect(p).not.toBeAttached(), `document.querySelector('p').remove()`],
      ];
      for (const [assert, change] of cases)
        t.equal(await across(page, assert(), () => page.evaluate(change)), 'it passed', change);
    });

    test('a matcher carries on across a navigation', async (t, { open, near, far }) => {
      const page = await open(near('First'));
      const next = far('Second', { body: '<p>there</p>' });
      const all = Promise.all([
        expect(page.locator('p')).toHaveText('there'),
        expect(page.locator('p')).toHaveJSProperty('localName', 'p'),
        expect(page).toHaveTitle('Second'),
        expect(page).toHaveURL(next),
      ]);
      t.equal(await across(page, all, () => page.goto(next)), 'it passed');
    });

    test('a matcher follows an iframe that is replaced or removed', async (t, { open, near, far }) => {
      const page = await open(
        near('Outer', { body: `<iframe src="${far('A', { body: '<p>a</p>' })}"></iframe>` }),
      );
      const p = page.frameLocator('iframe').locator('p');
      const replace = (html) => async () => {
        await p.count();
        await page.evaluate((markup) => void (document.body.innerHTML = markup), html);
      };
      await expect(p).toHaveText('a');
      t.equal(
        await across(page, expect(p).toHaveText('b'), replace('<iframe srcdoc="<p>b</p>"></iframe>')),
        'it passed',
      );
      t.equal(await across(page, expect(p).toBeHidden(), replace('')), 'it passed');
    });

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

    test('a failure shows what was expected, and what was seen last', async (t, { open, near }) => {
      const body = '<p> a  b</p><b hidden>x</b><button>Save</button><input type=password value=hunter2>';
      const page = await open(near('Fail', { body }));
      const p = page.locator('p');
      await expect(p).toHaveJSProperty('id', '');
      const cases = [
        [
          expect(p).toHaveText('c', SHORT),
          /page.locator\('p'\)\nExpected: "c"\nReceived: "a b"\nWaited \d+ ms/,
        ],
        [expect(p).not.toHaveText([/a/], SHORT), /Expected: not \[\/a\/\]\nReceived: \[" a {2}b"\]/],
        [expect(p).toHaveAttribute('x', '', SHORT), /Received: no such attribute/],
        [expect(p).toHaveJSProperty('localName', 1, SHORT), /Expected: 1\nReceived: 'p'/],
        [expect(page.locator('b')).toBeVisible(SHORT), /Received: hidden: .* has display: none/],
        [
          expect(page.getByRole('button', { name: 'Svae' })).toBeEnabled(SHORT),
          /no element matches\n.*\n.*"Save"/,
        ],
        [expect(page.locator('input')).toHaveValue('', SHORT), /Received: a password of length 7/],
        [expect(page).toHaveURL(() => false, SHORT), /passes \(\) => false\nReceived: "http:/],
      ];
      const errors = await Promise.all(cases.map(([assertion]) => failureOf(assertion)));
      for (const [index, [, text]] of cases.entries()) t.match(errors[index].message, text);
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
