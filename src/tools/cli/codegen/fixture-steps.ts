/** The history's steps, which use chains, rewritten for a fixture and its `expect`. */
import { literal } from './code';
import type { Style } from './runners';

/** The inside of a string as `literal` writes it. Its quotes are escaped, so no user's text can pass for the end of a step. */
const STRING = String.raw`'(?:\\.|[^'\\])*'`;
/** Strings and passwords' variables, joined. */
const TEXT = String.raw`(?:${STRING}|\(?process\.env\.\w+ \|\| unset\('\w+'\)\)?| \+ )+`;

const until = (chain: string, value = TEXT): RegExp =>
  new RegExp(String.raw`^await ${chain}\._until\((${value})\);$`);
const ATTRIBUTE = String.raw`(.+)\.element\.getAttribute\((${STRING})\)`;

const ASSERTIONS: [RegExp, string][] = [
  [until(String.raw`(.+)\.element\.innerText`), 'await expect($1).toHaveText($2, { useInnerText: true });'],
  [until(String.raw`(.+)\.element\.textContent`), 'await expect($1).toHaveText($2);'],
  [until(String.raw`(.+)\.element\.value`), 'await expect($1).toHaveValue($2);'],
  [until(ATTRIBUTE), 'await expect($1).toHaveAttribute($2, $3);'],
  [until(ATTRIBUTE, 'null'), 'await expect($1).not.toHaveAttribute($2);'],
  [until(String.raw`page\.window\.document\.title`), 'await expect(page).toHaveTitle($1);'],
  [
    until(String.raw`(.+)\.element\._run\(editorContent\)\.text`),
    'await expect.poll(async () => (await $1.evaluate(editorContent)).text).toBe($2);',
  ],
  [/^await page\.waitForURL\('\*(.*)\);$/, "await expect(page).toHaveURL((url) => url.href.endsWith('$1));"],
  [/^await (.+)\.waitFor\(\);$/, 'await expect($1).toBeVisible();'],
  [/^await (.+)\.waitFor\(\{ state: 'hidden' \}\);$/, 'await expect($1).toBeHidden();'],
];

/** A step that runs a user's script, which is a function or its source. */
const SCRIPT = /^(await (?:frame|app)\.(?:evaluate|waitForFunction))\(('?(?:async )?\([^()]*\) => [^]*)\);$/;

/** One step under a runner's fixture. */
export function forFixture(step: string, { runner, typescript }: Style): string {
  const [, call, script] = SCRIPT.exec(step) ?? [];
  if (script !== undefined) {
    // A script was typed as JavaScript, which TypeScript may refuse. Playwright's `evaluate` calls no function in a string.
    if (script.startsWith("'")) return `${call}(script(${script}));`;
    return typescript ? `${call}(script(${literal(script)}));` : step;
  }
  if (runner === 'playwright' && step === 'frame = page = app.page;')
    return 'frame = page = await app.firstWindow();';
  // Playwright's `evaluate` takes one argument.
  if (runner === 'playwright' && step.startsWith('await frame.evaluate(scrollPane, '))
    return step.replace(/scrollPane, (.*)\);/, (_all, by: string) => `\`(\${scrollPane})(${by})\`);`);
  const [pattern, assertion = ''] = ASSERTIONS.find(([each]) => each.test(step)) ?? [];
  return pattern ? step.replace(pattern, assertion) : step;
}
