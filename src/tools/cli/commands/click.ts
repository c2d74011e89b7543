import type { Locator } from '../../../index';
import { escapeRegExp } from '../../../protocol/text/escape-regexp';
import { Coded, literal } from '../codegen/code';
import { command } from '../command-line/definition';
import { flag, integer, optional, string } from '../command-line/parameters';
import { semanticLocatorCode, type Scope } from '../elements/stable-locator';
import { find, perform, scopeOf } from '../elements/targets';
import { Failure, hasCode, usage } from '../output/failure';

const CLICKABLE =
  'button, a, summary, input[type=button], input[type=submit], [role=button], [role=tab], [role=link], [role=menuitem]';
const MAX_LISTED = 40;

/** The whole label, in any case and with any white space. */
function patternOf(label: string): RegExp {
  const words = label.trim().split(/\s+/);
  return new RegExp(`^\\s*${words.map(escapeRegExp).join('\\s+')}\\s*$`, 'i');
}

/** Runs in the page. */
function labelsOf(elements: HTMLInputElement[]): string[] {
  return elements.map((element) =>
    (element.textContent?.trim() || element.ariaLabel || element.value || '').replace(/\s+/g, ' '),
  );
}

/** The first visible control with this text, or else with this `aria-label`. */
async function labelled(scope: Scope, label: string, limit: number): Promise<Coded<Locator>> {
  const clickables = scope.call('locator', CLICKABLE);
  const pattern = patternOf(label);
  const byText = clickables.call('filter', { hasText: pattern, visible: true });
  const byLabel = scope.call('getByLabel', pattern).call('filter', { visible: true });
  if ((await byText.value.count()) > 0) return byText.call('first');
  const named = new Coded(byLabel.value.and(clickables.value), `${byLabel.code}.and(${clickables.code})`);
  try {
    const either = byText.value.or(named.value).first();
    if ((await either.count()) === 0) await either.waitFor({ timeout: Math.max(limit, 1) });
  } catch (error) {
    if (!hasCode(error, 'timeout', 'element_not_found')) throw error;
    const labels = await clickables.value.filter({ visible: true }).evaluateAll(labelsOf);
    const shown = [...new Set(labels)].filter(Boolean);
    const list = shown.slice(0, MAX_LISTED).map((each) => JSON.stringify(each.slice(0, 80)));
    if (shown.length > MAX_LISTED) list.push(`and ${shown.length - MAX_LISTED} more`);
    const found = list.length > 0 ? `The visible labels are: ${list.join(', ')}` : 'None is visible';
    throw new Failure(
      'element_not_found',
      `no visible button, link or tab has the label ${JSON.stringify(label)} after ${limit} ms. ${found}`,
    );
  }
  return ((await named.value.count()) > 0 && (await byText.value.count()) === 0 ? named : byText).call(
    'first',
  );
}

/** The `click` command. */
export const click = command({
  name: 'click',
  arguments: { target: optional(string()) },
  summary: 'Click a ref, a selector, or the button, link or tab that has a label',
  options: {
    text: string('label', 'the whole label, in any case'),
    retries: integer('count', 'with --text, wait this many delays for it (default: 10)'),
    retryDelay: integer('ms', 'the length of one delay (default: 150)'),
    scopeSelector: string('target', 'search only inside this element or iframe'),
    right: flag('use the right button, which opens a context menu'),
  },
  examples: ['click @e3', 'click "#save"', 'click --text Save --scope-selector .toolbar'],
  acts: true,
  async run(session, { target, text, scopeSelector, retries, retryDelay, right }) {
    if ((target === undefined) === (text === undefined))
      throw usage('click takes either a target or --text <label>, as in penning click @e3');
    if (text?.trim() === '') throw usage(`--text needs a label, not ${literal(text)}`);
    // The page reports its changes, so retries are only a way to say how long to wait.
    const retrying = Math.min((retries ?? 10) * (retryDelay ?? 150), 2 ** 31 - 1);
    const limit = (retries ?? retryDelay) === undefined ? (session.timeout ?? retrying) : retrying;
    const scope = await scopeOf(session, scopeSelector);
    let found = await (text === undefined
      ? find(session, target as string, scope)
      : labelled(scope, text, limit));
    if (text !== undefined)
      found = new Coded(found.value, (await semanticLocatorCode(session, scope, found.value)) ?? found.code);
    await perform(session, right ? found.call('click', { button: 'right' }) : found.call('click'));
  },
});
