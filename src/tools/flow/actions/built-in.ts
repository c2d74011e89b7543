/** The actions that every flow has. A selector means its first match. */
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { PenningError, type Locator } from '../../../index';
import { isFile } from '../../host/is-file';
import type { Browser, MainState } from '../browser/browser';
import { abortNavigation, expectNavigation } from '../browser/navigation';
import { withoutCall } from '../secrets';
import { NAME, TIME, validate } from '../settings';
import { clickAll } from './click-all';

/** An action's work. Its parameters are as the user gave them, unchecked. */
export type Work = (browser: Browser, ...params: never[]) => Promise<unknown>;

function matches({ page }: Browser, selector: string): Locator {
  validate('the selector', selector, NAME);
  return page.locator(selector);
}

function validateText(name: string, value: unknown): void {
  // The value may be a password, so the message names only its type.
  if (typeof value !== 'string')
    throw new PenningError('invalid_argument', `${name} must be a string, not of type ${typeof value}`);
}

/** Runs in the page. Focus alone leaves the caret before a field's text. Selected text stays, to be replaced. */
function caretToEnd(): void {
  const selection = document.getSelection();
  if (selection?.type === 'Caret') selection.modify('move', 'forward', 'documentboundary');
}

/** Runs in the page. Gives what keeps the form from being sent. */
function submitForm(element: HTMLInputElement): string {
  // A field's name hides the form's own member of that name, so members come from the prototype.
  const { prototype } = HTMLFormElement;
  const form = element instanceof HTMLFormElement ? element : (element.form ?? element.closest('form'));
  if (!form) return `<${element.localName}> is no form, and is not in one`;
  const submitter = element !== (form as Element) && element.type === 'submit' ? element : undefined;
  const fields = [...(Reflect.get(prototype, 'elements', form) as Iterable<HTMLInputElement>)];
  const invalid =
    Reflect.get(prototype, 'noValidate', form) || submitter?.formNoValidate
      ? []
      : fields.filter((field) => field.willValidate && !field.validity.valid);
  if (invalid.length > 0)
    return `the form is not valid. ${invalid.map((field) => `${field.name || field.id || field.localName}: ${field.validationMessage}`).join(' ')}`;
  prototype.requestSubmit.call(form, submitter);
  return '';
}

async function wait(browser: Browser, target: string | number): Promise<void> {
  if (typeof target === 'number') {
    validate('the time', target, TIME);
    return pause(target);
  }
  const { pollInterval, timeout } = browser.settings;
  const first = matches(browser, target).first();
  if (pollInterval === undefined) return first.waitFor({ state: 'attached', timeout });
  const end = performance.now() + timeout;
  while ((await first.count()) === 0) {
    const left = end - performance.now();
    if (left <= 0) throw new PenningError('timeout', `no element matched in ${timeout} ms`);
    await pause(Math.min(pollInterval, left));
  }
}

/** Each action's work, by name. */
export const ACTIONS: Readonly<Record<string, Work>> = {
  async goto(browser, url: string) {
    validate('the address', url, NAME);
    const { app, page } = browser;
    // On a site, a path is relative to the present address.
    const local = isFile(url) && !/^https?:/.test(await app.main.global.penningFlow.webContents.getURL());
    await page
      .goto(local ? pathToFileURL(url).href : url, browser.limit)
      .catch((error: PenningError) => abortNavigation(browser, error).catch(withoutCall));
    await expectNavigation(browser);
  },
  wait,
  async type(browser, selector: string, text: string) {
    validateText('the text', text);
    const field = matches(browser, selector).first();
    // Typing nothing waits for the field and focuses it. The keys then get as long as they need.
    await field.pressSequentially('', browser.limit);
    await browser.page.evaluate(caretToEnd);
    await field.pressSequentially(text, { delay: browser.settings.typeInterval }).catch(withoutCall);
    await expectNavigation(browser);
  },
  async click(browser, selector: string) {
    // Once a navigation has begun, the page cannot even say that the click has landed.
    await matches(browser, selector)
      .first()
      .click(browser.limit)
      .catch((error: PenningError) =>
        error.code === 'timeout' ? abortNavigation(browser, error) : Promise.reject(error),
      );
    await expectNavigation(browser);
  },
  clickAll: (browser, selector: string) => clickAll(browser, matches(browser, selector)),
  async select(browser, selector: string, option: string | number) {
    const choice = typeof option === 'number' ? { index: option } : option;
    validate('the option', option, [
      'a label, a value or an index',
      (value) => typeof value === 'string' || Number.isInteger(value),
    ]);
    await matches(browser, selector).first().selectOption(choice, browser.limit);
    await expectNavigation(browser);
  },
  async submit(browser, selector: string) {
    const problem = await matches(browser, selector).first().evaluate(submitForm, undefined, browser.limit);
    if (problem) throw new PenningError('invalid_argument', problem);
    await expectNavigation(browser);
  },
  async upload(browser, selector: string, ...files: string[]) {
    for (const file of files) validate('a file', file, NAME);
    const paths = files.map((file) => path.resolve(browser.settings.assetsPath, file));
    await matches(browser, selector).first().setInputFiles(paths, browser.limit);
    await expectNavigation(browser);
  },
  async authentication(browser, login: string, password: string) {
    validateText('the login', login);
    validateText('the password', password);
    const asked = await browser.app
      .evaluate(
        ({ global }, credentials: MainState['credentials']) =>
          Object.assign(global.penningFlow as MainState, { credentials }).prompt === 'unanswered',
        [login, password],
      )
      .catch(withoutCall);
    if (!asked) return;
    // The page has already asked, and been refused.
    await browser.page.reload(browser.limit);
    await expectNavigation(browser);
  },
};
