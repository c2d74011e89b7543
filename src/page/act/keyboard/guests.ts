/** The pages' part in giving the focus to a `<webview>` guest. */
import type { Handlers } from '../../../chain/run/job';
import type { guestSteps } from '../../../protocol/commands/agent';
import { descendants, focused, parentOf } from '../../dom/tree';

interface Webview extends HTMLElement {
  getWebContentsId(): number;
  executeJavaScript(code: string): Promise<unknown>;
}

let noted: HTMLElement | null = null;

const webviews = (): Webview[] =>
  descendants(document).filter((each): each is Webview => each.localName === 'webview');

function idOf(element: Element | undefined): number | undefined {
  try {
    return element?.localName === 'webview' ? (element as Webview).getWebContentsId() : undefined;
  } catch {
    // It has no guest yet.
    return undefined;
  }
}

/** The focus rests on the iframe inside a webview. */
function focusedGuest(): number | undefined {
  const element = focused();
  return element ? (idOf(element) ?? idOf(parentOf(element))) : undefined;
}

/** The driver runs these in a host, and the last two in a guest. A guest goes by Electron's number for it. */
export const guestCommands: Handlers<typeof guestSteps> = {
  /** The number of the guest that has this global. Fails if none here has. */
  findGuest: (_job, global) =>
    Promise.any(
      webviews().map(async (each) => {
        if (await each.executeJavaScript(`${JSON.stringify(global)} in globalThis`)) return idOf(each);
        throw new Error('it is another guest');
      }),
    ),
  guestHasFocus: (_job, id) => focusedGuest() === id,
  /** Gives whether the guest now has the focus. */
  focusGuest(_job, id) {
    const webview = webviews().find((each) => idOf(each) === id);
    if (!webview) return false;
    // Straight from one guest to another, `activeElement` moves but the keys do not.
    window.focus();
    webview.focus();
    return focusedGuest() === id;
  },
  /** In a guest's iframe: notes what has the focus, and gives whether it is in this very document. */
  noteFocus() {
    noted = focused() as HTMLElement | null;
    return document.hasFocus() && !noted?.matches('iframe, frame');
  },
  restoreFocus() {
    window.focus();
    noted?.focus({ preventScroll: true });
    noted = null;
  },
};
