import { tmpdir } from 'node:os';
import path from 'node:path';
import { literal } from '../code';
import { reading as outcomeOf, wholeNumber, type Definition, type Outcome } from '../definition';
import { takeSnapshot } from '../refs';
import type { Session } from '../session';
import { find, findEvenIfGone, firstShown } from '../targets';

/** In a generated test, a reading becomes an assertion that waits for the same value. */
function seen(session: Session, name: string, chain: string, value: string): Outcome {
  session.store.record(`await ${chain}._until(${literal(value)});`);
  return outcomeOf(name, value);
}

/** Looking at the app. */
export const reading: Definition[] = [
  {
    usage: 'snapshot',
    summary: 'Print the accessibility tree, with refs such as @e3 for other commands',
    options: {
      '-i, --interactive': 'only what can be clicked or typed into',
      '-c, --compact': 'leave out containers that have no name',
      '-d, --depth <levels>': 'how many levels to show',
      '-s, --selector <target>': 'start at this element',
    },
    examples: ['snapshot -i', 'snapshot -c -d 3 -s "#sidebar"'],
    async run(session, _operands, { interactive, compact, depth, selector }) {
      const options = {
        interactive: interactive !== undefined,
        compact: compact !== undefined,
        depth: depth === undefined ? undefined : wholeNumber('--depth', depth),
      };
      const root =
        selector === undefined ? (await session.view()).frame : (await find(session, selector)).value;
      const data = await takeSnapshot(session, root, options);
      return { data, text: data.snapshot };
    },
  },
  {
    usage: 'get text <target>',
    summary: "Print an element's text, as it is shown",
    examples: ['get text @e1'],
    async run(session, [target]) {
      const { value: locator, code } = await find(session, target);
      // SVG has no `innerText`.
      const [member, text] = await locator.evaluate((element: HTMLElement): [string, string] =>
        element.innerText === undefined
          ? ['textContent', element.textContent]
          : ['innerText', element.innerText],
      );
      return seen(session, 'text', `${code}.element.${member}`, text);
    },
  },
  {
    usage: 'get value <target>',
    summary: "Print a field's value",
    examples: ['get value @e2'],
    async run(session, [target]) {
      const { value: locator, code } = await find(session, target);
      return seen(session, 'value', `${code}.element.value`, await locator.inputValue());
    },
  },
  {
    usage: 'get title',
    summary: "Print the page's title",
    examples: ['get title'],
    async run(session) {
      const { page } = await session.view();
      return seen(session, 'title', 'page.window.document.title', await page.title());
    },
  },
  {
    usage: 'get url',
    summary: "Print the page's address",
    examples: ['get url'],
    async run(session) {
      const url = await (await session.view()).page.url();
      // Folders and ports differ between machines and runs.
      const end = /^https?:\/\/[^/]*(.*)/s.exec(url)?.[1] ?? /[^/?#]*([?#].*)?$/s.exec(url)?.[0];
      session.store.record(`await page.waitForURL(${literal(`*${end}`)});`);
      return outcomeOf('url', url);
    },
  },
  {
    usage: 'is-visible <target>',
    summary: 'Print whether an element is visible now',
    examples: ['is-visible @e3'],
    async run(session, [target]) {
      const matches = await findEvenIfGone(session, target);
      const shown = matches && firstShown(matches, target);
      const visible = (await shown?.value.isVisible()) ?? false;
      if (shown)
        session.store.record(`await ${shown.code}.waitFor(${visible ? '' : "{ state: 'hidden' }"});`);
      return outcomeOf('visible', visible);
    },
  },
  {
    usage: 'screenshot [path]',
    summary: 'Save a picture of the page, by default in the temporary folder, and print its path',
    options: { '-f, --full': 'the whole document, and not only the viewport' },
    examples: ['screenshot ./page.png', 'screenshot --full'],
    async run(session, [given], { full }) {
      const { page } = await session.view();
      const unique = `penning-${Date.now()}-${Math.random().toString(36).slice(2)}.png`;
      const file = path.resolve(given ?? path.join(tmpdir(), unique));
      const fullPage = full === undefined ? undefined : true;
      await page.screenshot({ path: file, fullPage });
      if (given) session.store.record(`await page.screenshot(${literal({ path: given, fullPage })});`);
      return outcomeOf('path', file);
    },
  },
];
