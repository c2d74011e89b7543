/**
 * Records a document for a trace. The driver puts it beside the agent, and only while a trace runs.
 * This file is the entry of one script, which evaluates to its exports.
 */
import type { Point } from '../../protocol/shapes/actions';
import { DOM_RECORDER, type DomChange } from '../../protocol/shapes/dom';
import { ChangedNodes } from './changed-nodes';
import { mirror } from './serialize';
import type { StepWatcher } from './watcher';

/** More marks than this would hide the page. */
const MAX_TARGETS = 50;

class DocumentRecorder implements StepWatcher {
  readonly nodes = new ChangedNodes();
  #found: Element[] = [];
  #view = '';
  #sent = 0;
  /** The number of the driver's last capture, and a half more once an action has followed it. */
  #lastCapture = 0;

  constructor(
    private readonly key: string,
    private readonly emit: (text: string) => void,
  ) {}

  found(elements: Element[]): void {
    this.#found = elements.slice(0, MAX_TARGETS);
  }

  acting(point?: Point): void {
    try {
      // It goes at once, since the action may well replace the document.
      this.#send((this.#lastCapture = Math.floor(this.#lastCapture) + 0.5), { acting: true, point });
    } catch {
      // A trace must not fail an action. The driver misses the change, and starts afresh.
    }
  }

  /** Sends what has changed, and gives the number of changes so far, by which the driver notices a lost one. */
  capture(number: number): number {
    // A document's changes must stay in order, even if an earlier capture asks again.
    this.#lastCapture = Math.max(number, this.#lastCapture);
    this.#send(this.#lastCapture);
    return this.#sent;
  }

  stop(): void {
    this.nodes.stop();
    Reflect.deleteProperty(globalThis, DOM_RECORDER);
  }

  #send(capture: number, action?: Partial<DomChange>): void {
    const found = this.#found.splice(0);
    for (const element of found) this.nodes.inspect(element);
    const view = { url: location.href.slice(0, 2000), width: innerWidth, height: innerHeight };
    const viewBefore = this.#view;
    this.#view = JSON.stringify(view);
    this.#sent++;
    const nodes = this.nodes.take();
    if (nodes.length + found.length === 0 && this.#view === viewBefore) return void this.#sent--;
    const targets = found.length > 0 ? found.map((element) => mirror.getId(element)) : undefined;
    const change = { document: this.key, root: mirror.getId(document), ...view, nodes, targets, ...action };
    this.emit(JSON.stringify([capture, change satisfies DomChange]));
  }
}

/** Starts to record this document under `key`, in the place of any earlier recorder. */
export function install(key: string, emit: (text: string) => void): DocumentRecorder {
  const scope = globalThis as { [DOM_RECORDER]?: DocumentRecorder };
  scope[DOM_RECORDER]?.stop();
  return (scope[DOM_RECORDER] = new DocumentRecorder(key, emit));
}
