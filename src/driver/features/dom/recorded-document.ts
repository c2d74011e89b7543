import { randomUUID } from 'node:crypto';
import recorderScript from 'penning:dom-recorder';
import { DOM_RECORDER, type DomChange } from '../../../protocol/shapes/dom';
import type { ExecutionContext } from '../../cdp/relay/execution-context';
import type { Frame } from '../../pages/frames/frame';

const INSTALL = `function(key,binding,number){return ${recorderScript}.install(key,this[binding]).capture(number)}`;

/** The driver's end of the recorder in one document. */
export class RecordedDocument {
  /** It changes when the recorder starts afresh. */
  key = '';
  /** Whether it has a style sheet that its own scripts may not read. */
  hasClosedSheet = false;
  #received = 0;
  /** The keys of this document and of its parent when the parent was last told of it. */
  #linked = '';
  #stopListening: (() => void) | undefined;

  constructor(
    readonly frame: Frame,
    /** Its isolated world. */
    readonly context: ExecutionContext,
    /** Gets each change, and the number of the capture that it belongs to. */
    private readonly changed: (capture: number, change: DomChange) => void,
  ) {}

  /** Resolves when the changes up to now have arrived. Electron drops events when a frame changes process. */
  async capture(number: number): Promise<void> {
    const asked = this.key
      ? this.context.evaluate(`${DOM_RECORDER}.capture(${number})`, true)
      : this.#install(number);
    const { key } = this;
    const { value } = await asked;
    if (key === this.key && (value as number) > this.#received) await this.#install(number);
  }

  /** Tells the parent's recorder which of its iframes shows this document. Gives false if it knows. */
  async linkTo(parent: RecordedDocument): Promise<boolean> {
    const keys = `${this.key} ${parent.key}`;
    if (this.#linked === keys) return false;
    const { session, description } = parent.context;
    const link = `function () { ${DOM_RECORDER}.nodes.link(this, "${this.key}") }`;
    await this.frame.callOnOwner(session, link, description.id);
    this.#linked = keys;
    return true;
  }

  stop(): void {
    this.#stopListening?.();
    if (!this.context.gone) this.context.evaluate(`${DOM_RECORDER}.stop()`).catch(() => undefined);
  }

  /** Starts a new recorder, and has it make a capture. */
  #install(capture: number): Promise<{ value?: unknown }> {
    const { session, description } = this.context;
    this.key = randomUUID().slice(0, 8);
    this.#received = 0;
    const binding = `${DOM_RECORDER}_${this.key}`;
    this.#stopListening?.();
    this.#stopListening = session.on('Runtime.bindingCalled', ({ name, payload }) => {
      if (name !== binding) return;
      this.#received++;
      this.hasClosedSheet ||= /"rel":"[^"]*stylesheet|@import/i.test(payload);
      this.changed(...(JSON.parse(payload) as [number, DomChange]));
    });
    session.tell('Runtime.addBinding', { name: binding, executionContextId: description.id });
    return session.callInWorld(description, INSTALL, this.key, binding, capture);
  }
}
