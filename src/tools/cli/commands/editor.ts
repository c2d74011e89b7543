import type { Locator } from '../../../index';
import type { Coded } from '../codegen/code';
import { command, type Definition } from '../command-line/definition';
import { string } from '../command-line/parameters';
import { find, firstShown, scopeOf } from '../elements/targets';
import { enter } from '../elements/typing';
import { Failure, hasCode } from '../output/failure';
import type { Session } from '../session/session';
import { seenIn } from './reading';

/** An editor may draw its text a frame or two after taking it. */
const DRAW_LIMIT = 2000;
const MAX_QUOTED = 500;

interface MonacoGlobal {
  monaco?: { editor?: { getEditors?(): { getDomNode(): Element | null; getValue(): string }[] } };
}

/** What an editor holds. Monaco draws only the lines in view, and only the start of a very long one. */
interface Content {
  text: string;
  /** Which part of the text that is, if not all of it. */
  part?: 'later lines' | 'line starts';
  selected?: boolean;
}

/** Runs in the page. It has Monaco's whole text only if the page has the `monaco` global. */
export function editorContent(element: HTMLElement): Content {
  const monaco = element.closest('.monaco-editor') ?? element.querySelector('.monaco-editor');
  if (monaco) {
    const editors = (window as MonacoGlobal).monaco?.editor?.getEditors?.();
    const own = editors?.find((each) => each.getDomNode() === monaco);
    if (own) return { text: own.getValue() };
    const drawn = [...monaco.querySelectorAll<HTMLElement>('.view-lines > .view-line')];
    drawn.sort((a, b) => a.offsetTop - b.offsetTop);
    const notices = drawn.map((line) => line.querySelector('.mtkoverflow')?.textContent?.length ?? 0);
    const texts = drawn.map((line, at) => line.textContent.slice(0, -(notices[at] ?? 0) || undefined));
    const scrolled = drawn[0] && drawn[0].offsetTop >= drawn[0].offsetHeight;
    const part = notices.some(Boolean) ? 'line starts' : scrolled ? 'later lines' : undefined;
    const selected = monaco.querySelector('.selected-text') !== null;
    return { text: texts.join('\n').replaceAll('\u00a0', ' '), part, selected };
  }
  if (element.matches('input, textarea')) return { text: (element as HTMLInputElement).value };
  // `innerText` would count an empty line twice, and put one between paragraphs.
  const isBlock = (node: Node): boolean => /^(DIV|P|H\d|UL|OL|LI|PRE|BLOCKQUOTE)$/.test(node.nodeName);
  const textOf = (parent: HTMLElement): string => {
    const nodes = [...parent.childNodes] as HTMLElement[];
    if (!nodes.some(isBlock)) return parent.innerText.replace(/\n$/, '');
    const lines: string[] = [];
    let open = false;
    for (const node of nodes) {
      if (node.nodeType === Node.COMMENT_NODE || node.checkVisibility?.() === false) continue;
      const piece = isBlock(node) ? textOf(node) : (node.innerText ?? node.textContent);
      if (open && !isBlock(node)) lines.push(lines.pop() + piece);
      else if (node.nodeType === Node.ELEMENT_NODE || /[^ \t\n]/.test(piece)) lines.push(piece);
      else continue;
      open = !isBlock(node) && node.nodeName !== 'BR';
    }
    return lines.join('\n');
  };
  return { text: textOf(element).replaceAll('\u00a0', ' ') };
}

/** Runs in the page. Editors draw white space in their own ways, so it does not count. */
function shows({ text, part, selected }: Content, wanted: string): boolean {
  const squeezed = (each: string): string => each.replace(/[\s\u200b\u200c]/g, '');
  const all = squeezed(wanted);
  // The old text was selected to be replaced, and a part of it may look like the new one.
  if (part && selected) return false;
  if (part === 'line starts') return text.split('\n').every((line) => all.includes(squeezed(line)));
  // After typing, the end of the text is in view.
  return part ? all.endsWith(squeezed(text)) : all === squeezed(text);
}

function quoted(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);
}

async function editorAt(session: Session, selector: string, scope?: string): Promise<Coded<Locator>> {
  const matches = await find(session, selector, await scopeOf(session, scope));
  // Monaco keeps hidden widgets of the same class.
  return firstShown(matches, selector);
}

async function verify(editor: Locator, text: string, timeout: number): Promise<void> {
  const verdict = editor.element._run(editorContent)._run(shows, text);
  try {
    await verdict._until(true, { timeout });
  } catch (error) {
    if (!hasCode(error, 'timeout')) throw error;
    const found = (await editor.evaluate(editorContent)).text;
    throw new Failure(
      'eval_error',
      `the editor did not take the text ${quoted(text)}. It shows ${quoted(found)}, and may be read-only`,
    );
  }
}

const options = { scopeSelector: string('target', 'search only inside this element or iframe') };

/** Rich text and code editors. */
export const editor: Definition[] = [
  command({
    name: 'editor set',
    arguments: { selector: string(), text: string() },
    summary: "Replace an editor's text, and verify it",
    options,
    examples: ['editor set .monaco-editor "let a = 1;"'],
    freeText: true,
    acts: true,
    types: 'text',
    async run(session, { selector, text, scopeSelector }) {
      const found = await editorAt(session, selector, scopeSelector);
      const step = await enter(session, found, 'fill', text);
      await verify(found.value, text, session.timeout ?? DRAW_LIMIT);
      session.store.record(step);
      return { data: { text } };
    },
  }),
  command({
    name: 'editor get',
    arguments: { selector: string() },
    summary: "Print an editor's text",
    options,
    examples: ['editor get "[contenteditable]" --scope-selector iframe'],
    async run(session, { selector, scopeSelector }) {
      const found = await editorAt(session, selector, scopeSelector);
      const { text } = await found.value.evaluate(editorContent);
      return seenIn(session, found.value, 'text', `${found.code}.element._run(editorContent).text`, text);
    },
  }),
];
