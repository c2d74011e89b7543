// Playwright matches each template on Chromium, and Penning must agree in Electron.
const { execFile } = require('node:child_process');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const test = require('tape');
const { expect } = require('penning/test');
const { startChromium } = require('../../../support/chromium');
const { launchPagesApp, serveSites } = require('../../../support/page-apps');
const { html, templates, malformed } = require('./templates');

let sites, app, page;

const show = (body) => page.goto(sites.near('Markup', { body }));
const outcome = (assertion) =>
  assertion.then(
    () => 'passed',
    (error) => error.message,
  );

async function playwrightAnswers() {
  const browser = await startChromium();
  const output = mkdtempSync(path.join(tmpdir(), 'penning-aria-'));
  const args = [
    'test',
    'reference.spec.js',
    '--config',
    __dirname,
    '--output',
    output,
    '--reporter=line',
    '--timeout=0',
  ];
  try {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [require.resolve('@playwright/test/cli'), ...args],
      {
        env: { ...process.env, CHROMIUM_URL: `http://127.0.0.1:${browser.port}` },
      },
    );
    return JSON.parse(/answers: (\[.*\])/.exec(stdout)[1]);
  } finally {
    await browser.stop();
    rmSync(output, { recursive: true, force: true });
  }
}

test("toMatchAriaSnapshot means what Playwright's does", async (t) => {
  [sites, app] = [await serveSites(), await launchPagesApp('plain')];
  page = app.page;
  const [answers] = await Promise.all([playwrightAnswers(), show(html)]);
  for (const [css, template] of templates) {
    const answer = answers.shift();
    const asked = expect(css ? page.locator(css) : page);
    const ours = await outcome((answer ? asked : asked.not).toMatchAriaSnapshot(template));
    t.deepEqual([typeof answer, ours], ['boolean', 'passed'], `${answer}: ${JSON.stringify(template)}`);
  }
  for (const template of malformed) {
    t.equal(answers.shift(), 'error', `Playwright refuses ${JSON.stringify(template)}`);
    t.match(await outcome(expect(page).not.toMatchAriaSnapshot(template)), /the aria template is wrong/);
  }
});

test("a page's own aria snapshot matches it, to the last child", async (t) => {
  for (const [subject, body] of Object.entries(require('../../../page/aria/markup'))) {
    await show(body);
    const template = `- /children: deep-equal\n${await page.ariaSnapshot()}`;
    t.equal(await outcome(expect(page).toMatchAriaSnapshot(template)), 'passed', subject);
  }
});

test('it waits for the tree to change, either way', async (t) => {
  await show('<main><button onclick="this.outerHTML = \'<h1>Done</h1>\'">Go</button></main>');
  const main = page.getByRole('main');
  const waits = [
    expect(main).toMatchAriaSnapshot('- heading "Done"'),
    expect(main).not.toMatchAriaSnapshot('- button'),
  ];
  const outcomes = Promise.all(waits.map(outcome));
  await page.getByRole('button').click();
  t.deepEqual(await outcomes, ['passed', 'passed']);
});

test('a failure shows the template and the tree, without passwords', async (t) => {
  await show('<h1>Shop</h1><input type=password aria-label=Key value=secret>');
  const [message, negated] = await Promise.all([
    outcome(expect(page).toMatchAriaSnapshot('\n    - heading "Cart"\n  ', { timeout: 1000 })),
    outcome(expect(page).not.toMatchAriaSnapshot('- heading', { timeout: 1000 })),
  ]);
  t.match(message, /Expected: to match\n +- heading "Cart"\n/);
  t.match(message, /Received:\n +- heading "Shop" \[level=1\]\n +- textbox "Key": •{6}\n/);
  t.match(negated, /Expected: not to match\n +- heading\n/);
});

test('it cannot pass by accident', async (t) => {
  await show('<p>A</p><p>B</p><input placeholder=Name><button>Go</button>');
  const soon = { timeout: 1000 };
  const failures = [
    [expect(page).not.toMatchAriaSnapshot('- buton'), /there is no role buton\. Did you mean button\?/],
    [expect(page).toMatchAriaSnapshot(''), /at least one role or text/],
    [expect(page).toMatchAriaSnapshot('[]'), /at least one role or text/],
    [expect(page).toMatchAriaSnapshot('- link:\n  - /href: a'), /\/href is not/],
    [expect(page).toMatchAriaSnapshot({ name: 'a.aria.yml' }), /keeps no snapshot files/],
    [expect(page).toMatchAriaSnapshot('- textbox:\n  - /placeholder: Age', soon), /Received/],
    [expect(page).toMatchAriaSnapshot('- button [active]', soon), /Received/],
    [expect(page.locator('h1')).not.toMatchAriaSnapshot('- heading', soon), /no element matches/],
    [expect(page.locator('p')).not.toMatchAriaSnapshot('- heading', soon), /2 elements match/],
  ];
  await Promise.all(failures.map(async ([assertion, message]) => t.match(await outcome(assertion), message)));
  await page.getByRole('button').focus();
  t.equal(await outcome(expect(page).toMatchAriaSnapshot('- button [active]')), 'passed');
});

test('the app closes', async (t) => {
  await app.close();
  sites.close();
  t.match(await outcome(expect(page).not.toMatchAriaSnapshot('- heading')), /closed/);
});
