import { command, type Definition } from '../command-line/definition';
import { choice, integer, optional, string, strings } from '../command-line/parameters';
import { find, perform } from '../elements/targets';
import { enter, press } from '../elements/typing';
import { click } from './click';

const DIRECTIONS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] } as const;

/** Runs in the page: scrolls the document, or if that does not scroll, the largest element that does. */
export function scrollPane(left: number, top: number): { x: number; y: number } {
  const root = document.scrollingElement ?? document.documentElement;
  const overflows = (box: Element): boolean =>
    top ? box.scrollHeight > box.clientHeight : box.scrollWidth > box.clientWidth;
  const scrolls = (box: Element): boolean =>
    overflows(box) && /auto|scroll/.test(getComputedStyle(box)[top ? 'overflowY' : 'overflowX']);
  const area = (box: Element): number => box.clientWidth * box.clientHeight;
  const panes = overflows(root) ? [] : [...document.querySelectorAll('*')].filter(scrolls);
  const box = panes.sort((a, b) => area(b) - area(a))[0] ?? root;
  box.scrollBy({ left, top, behavior: 'instant' });
  return { x: box.scrollLeft, y: box.scrollTop };
}

function onElement(method: 'dblclick' | 'check' | 'uncheck' | 'hover', summary: string): Definition {
  return command({
    name: `${method}`,
    arguments: { target: string() },
    summary,
    examples: [`${method} @e5`],
    acts: true,
    run: async (session, { target }) => perform(session, (await find(session, target)).call(method)),
  });
}

/** Doing what a user does. */
export const acting: Definition[] = [
  click,
  onElement('dblclick', 'Double-click an element'),
  command({
    name: 'fill',
    arguments: { target: string(), text: string() },
    summary: "Replace a field's content",
    examples: ['fill @e2 "hello world"', 'fill @e2 -- --json'],
    freeText: true,
    acts: true,
    types: 'text',
    run: async (session, { target, text }) =>
      session.store.record(await enter(session, await find(session, target), 'fill', text)),
  }),
  command({
    name: 'type',
    arguments: { target: string(), text: string() },
    summary: 'Type into an element, key by key',
    examples: ['type @e2 hello'],
    freeText: true,
    acts: true,
    types: 'text',
    run: async (session, { target, text }) =>
      session.store.record(await enter(session, await find(session, target), 'pressSequentially', text)),
  }),
  command({
    name: 'press',
    arguments: { key: string() },
    summary: 'Press a key or a chord',
    examples: ['press Enter', 'press ControlOrMeta+S'],
    freeText: true,
    acts: true,
    types: 'key',
    run: (session, { key }) => press(session, key),
  }),
  command({
    name: 'select',
    arguments: { target: string(), option: strings(1) },
    summary: 'Choose options of a <select>, by value or label',
    examples: ['select @e4 Express'],
    acts: true,
    freeText: true,
    async run(session, { target, option: choices }) {
      const select = await find(session, target);
      const chosen = choices.length > 1 ? choices : (choices[0] as string);
      return { data: { values: await perform(session, select.call('selectOption', chosen)) } };
    },
  }),
  onElement('check', 'Check a checkbox or a radio button'),
  onElement('uncheck', 'Uncheck a checkbox'),
  onElement('hover', 'Move the mouse onto an element'),
  command({
    name: 'drag',
    arguments: { source: string(), target: string() },
    summary: 'Drag one element onto another',
    examples: ['drag @e3 @e7'],
    acts: true,
    async run(session, { source, target }) {
      const [from, to] = [await find(session, source), await find(session, target)];
      await perform(session, from.call('dragTo', to));
    },
  }),
  command({
    name: 'upload',
    arguments: { target: string(), files: strings(1) },
    summary: 'Give files to a file input',
    examples: ['upload "input[type=file]" photo.png'],
    acts: true,
    run: async (session, { target, files }) =>
      perform(session, (await find(session, target)).call('setInputFiles', files)),
  }),
  command({
    name: 'scroll',
    arguments: { direction: choice(['up', 'down', 'left', 'right']), distance: optional(integer('pixels')) },
    summary: 'Scroll the document or its largest pane up, down, left or right (default: 300 pixels)',
    examples: ['scroll down 300'],
    acts: true,
    async run(session, { direction, distance = 300 }) {
      const by = DIRECTIONS[direction].map((sign) => sign * distance);
      const data = await (await session.view()).frame.evaluate(scrollPane, ...by);
      session.store.record(`await frame.evaluate(scrollPane, ${by.join(', ')});`);
      return { data };
    },
  }),
];
