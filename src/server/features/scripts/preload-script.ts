import type { WebFrame } from 'electron';

/**
 * Runs scripts in a page, and in the blank iframes that it makes. An iframe of the same origin keeps that first
 * world, which may be older than the protocol's scripts. This runs in a preload as source text, so it stands alone.
 */
export function runInFrames(top: WebFrame, scripts: string[]): void {
  const run = (frame: WebFrame): void => {
    for (const script of scripts) frame.executeJavaScript(script).catch(() => undefined);
  };
  run(top);
  const selectorOf = (element: Element): string => {
    const parent = element.parentElement;
    return parent
      ? `${selectorOf(parent)} > :nth-child(${[...parent.children].indexOf(element) + 1})`
      : ':root';
  };
  const iframes = document.getElementsByTagName('iframe');
  const seen = new WeakSet<object>();
  new MutationObserver(() => {
    for (const element of iframes) {
      const { contentWindow } = element;
      if (!contentWindow || seen.has(contentWindow)) continue;
      seen.add(contentWindow);
      // A walk by `nextSibling` would end at the first iframe in another process.
      const frame = top.getFrameForSelector(selectorOf(element));
      if (frame) run(frame);
    }
  }).observe(document, { childList: true, subtree: true });
}
