import { tmpdir } from 'node:os';
import path from 'node:path';
import { MASK } from '../../../client/calls/secrets';
import type { Locator } from '../../../index';
import { literal } from '../codegen/code';
import { command, reading as outcomeOf, type Definition, type Outcome } from '../command-line/definition';
import { flag, integer, optional, string } from '../command-line/parameters';
import { takeSnapshot } from '../elements/refs';
import { find, findEvenIfGone, firstShown } from '../elements/targets';
import { Passwords } from '../session/passwords';
import type { Session } from '../session/session';

/** In a generated test, a reading becomes an assertion that waits for the same value. */
function seen(session: Session, name: string, chain: string, value: string | null): Outcome {
  session.store.record(
    `await ${chain}._until(${value === null ? 'null' : Passwords.of(session).coded(value).code});`,
  );
  return outcomeOf(name, value);
}

/** As `seen`, for the content of a field. A password field's is asserted only if a variable stands for it. */
export async function seenIn(
  session: Session,
  field: Locator,
  name: string,
  chain: string,
  value: string | null,
): Promise<Outcome> {
  if (!value || !(await field.evaluate(isPasswordField))) return seen(session, name, chain, value);
  session.onPassword?.(value);
  if (Passwords.of(session).codeFor(value)) seen(session, name, chain, value);
  return outcomeOf(name, session.onPassword ? MASK : value);
}

/** Runs in the page. A label stands for its field. */
function isPasswordField(element: HTMLElement): boolean {
  return (
    (element.matches('input') ? element : element.closest('label')?.control)?.matches('[type=password i]') ??
    false
  );
}

/** Looking at the app. */
export const reading: Definition[] = [
  command({
    name: 'snapshot',
    summary: 'Print the accessibility tree, with refs such as @e3 for other commands',
    options: {
      interactive: flag('only what can be clicked or typed into', 'i'),
      compact: flag('leave out containers that have no name', 'c'),
      depth: integer('levels', 'how many levels to show', 'd'),
      selector: string('target', 'start at this element', 's'),
    },
    examples: ['snapshot -i', 'snapshot -c -d 3 -s "#sidebar"'],
    async run(session, { interactive = false, compact = false, depth, selector }) {
      const root =
        selector === undefined ? (await session.view()).frame : (await find(session, selector)).value;
      const data = await takeSnapshot(session, root, { interactive, compact, depth });
      return { data, text: data.snapshot };
    },
  }),
  command({
    name: 'get text',
    arguments: { target: string() },
    summary: "Print an element's text, as it is shown",
    examples: ['get text @e1'],
    async run(session, { target }) {
      const { value: locator, code } = await find(session, target);
      // SVG has no `innerText`.
      const [member, text] = await locator.evaluate((element: HTMLElement): [string, string] =>
        element.innerText === undefined
          ? ['textContent', element.textContent]
          : ['innerText', element.innerText],
      );
      return seen(session, 'text', `${code}.element.${member}`, text);
    },
  }),
  command({
    name: 'get value',
    arguments: { target: string() },
    summary: "Print a field's value",
    examples: ['get value @e2'],
    async run(session, { target }) {
      const { value: locator, code } = await find(session, target);
      return seenIn(session, locator, 'value', `${code}.element.value`, await locator.inputValue());
    },
  }),
  command({
    name: 'get attr',
    arguments: { target: string(), attribute: string() },
    summary: "Print an element's attribute, or null",
    examples: ['get attr @e3 href'],
    async run(session, { target, attribute }) {
      const { value: locator, code } = await find(session, target);
      const chain = `${code}.element.getAttribute(${literal(attribute)})`;
      const value = await locator.getAttribute(attribute);
      // React copies a field's content into this attribute.
      return /^value$/i.test(attribute)
        ? seenIn(session, locator, 'value', chain, value)
        : seen(session, 'value', chain, value);
    },
  }),
  command({
    name: 'get count',
    arguments: { target: string() },
    summary: 'Print how many elements match now',
    examples: ['get count li.done'],
    async run(session, { target }) {
      const matches = await findEvenIfGone(session, target);
      const count = (await matches?.value.count()) ?? 0;
      if (matches) session.store.record(`await expect(${matches.code}).toHaveCount(${count});`);
      return outcomeOf('count', count);
    },
  }),
  command({
    name: 'get title',
    summary: "Print the page's title",
    examples: ['get title'],
    async run(session) {
      const { page } = await session.view();
      return seen(session, 'title', 'page.window.document.title', await page.title());
    },
  }),
  command({
    name: 'get url',
    summary: "Print the page's address",
    examples: ['get url'],
    async run(session) {
      const url = await (await session.view()).page.url();
      // Folders and ports differ between machines and runs.
      const end = /^https?:\/\/[^/]*(.*)/s.exec(url)?.[1] ?? /[^/?#]*([?#].*)?$/s.exec(url)?.[0];
      session.store.record(`await page.waitForURL(${Passwords.of(session).coded(`*${end}`).code});`);
      return outcomeOf('url', url);
    },
  }),
  command({
    name: 'is-visible',
    arguments: { target: string() },
    summary: 'Print whether an element is visible now',
    examples: ['is-visible @e3'],
    async run(session, { target }) {
      const matches = await findEvenIfGone(session, target);
      const shown = matches && firstShown(matches, target);
      const visible = (await shown?.value.isVisible()) ?? false;
      if (shown)
        session.store.record(`await ${shown.code}.waitFor(${visible ? '' : "{ state: 'hidden' }"});`);
      return outcomeOf('visible', visible);
    },
  }),
  command({
    name: 'screenshot',
    arguments: { path: optional(string()) },
    summary: 'Save a picture of the page, by default in the temporary folder, and print its path',
    options: { full: flag('the whole document, and not only the viewport', 'f') },
    examples: ['screenshot ./page.png', 'screenshot --full'],
    async run(session, { path: given, full: fullPage }) {
      const { page } = await session.view();
      const unique = `penning-${Date.now()}-${Math.random().toString(36).slice(2)}.png`;
      const file = path.resolve(given ?? path.join(tmpdir(), unique));
      await page.screenshot({ path: file, fullPage });
      if (given) session.store.record(`await page.screenshot(${literal({ path: given, fullPage })});`);
      return outcomeOf('path', file);
    },
  }),
];
