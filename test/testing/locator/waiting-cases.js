const { expect } = require('penning/test');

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

/** Declares the tests that need nothing of Electron's. */
function waitingCases(test) {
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
}

module.exports = { failureOf, waitingCases };
