import type { WebFrame } from 'electron';

/**
 * Runs scripts in a page, and in the blank iframes that its HTML makes. An iframe of the same origin keeps that first
 * world, which may be older than the protocol's scripts. This runs in a preload as source text, so it stands alone.
 */
export function runInFrames(top: WebFrame, scripts: string[]): void {
  const run = (frame: WebFrame): void => {
    for (const script of scripts) frame.executeJavaScript(script).catch(() => undefined);
  };
  run(top);
  let count = 0;
  const runInNew = (): void => {
    if (count === window.length) return;
    count = window.length;
    for (let frame = top.firstChild; frame; frame = frame.nextSibling) run(frame);
  };
  const observer = new MutationObserver(runInNew);
  observer.observe(document, { childList: true, subtree: true });
  addEventListener('DOMContentLoaded', () => (runInNew(), observer.disconnect()));
}
