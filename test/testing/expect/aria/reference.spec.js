// Playwright's matcher works only under its own runner. This prints its answers for meanings.test.js.
const { chromium, expect, test } = require('@playwright/test');
const { html, templates, malformed } = require('./templates');

/** Asks both ways at once, so that no answer depends on a timeout: true, false, or 'error' if neither holds. */
async function ask(subject, template) {
  const stop = new AbortController();
  const options = { signal: stop.signal, timeout: 30_000 };
  const both = [
    expect(subject)
      .toMatchAriaSnapshot(template, options)
      .then(() => true),
    expect(subject)
      .not.toMatchAriaSnapshot(template, options)
      .then(() => false),
  ];
  const answer = await Promise.any(both).catch(() => 'error');
  stop.abort();
  await Promise.allSettled(both);
  return answer;
}

test('answers', async () => {
  const browser = await chromium.connectOverCDP(process.env.CHROMIUM_URL);
  const [page] = browser.contexts()[0].pages();
  await page.setContent(html);
  const answers = [];
  for (const [css, template] of [...templates, ...malformed.map((each) => [undefined, each])])
    answers.push(await ask(css ? page.locator(css) : page, template));
  console.log(`answers: ${JSON.stringify(answers)}`);
});
