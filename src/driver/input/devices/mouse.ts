import type { Protocol } from 'devtools-protocol';
import type { MouseButton, Point } from '../../../protocol/shapes/actions';
import type { CdpSession } from '../../cdp/session';
import { pause, type Keyboard } from './keyboard';
import type { Pacer } from './pacer';

const BUTTON_BITS = { left: 1, right: 2, middle: 4 };

/** An HTML drag that may start while the left button is down. The system's own would wait for a real mouse. */
interface Drag {
  data?: Protocol.Input.DragData;
  session: CdpSession;
  entered: boolean;
  stopListening(): void;
}

/** A page's mouse: where it is, which buttons are down, and the trusted events for them. */
export class Mouse {
  #at: Point = { x: 0, y: 0 };
  #buttons = 0;
  #held: MouseButton | 'none' = 'none';
  #drag: Drag | undefined;
  readonly #unbuffered = new WeakSet<CdpSession>();

  constructor(
    private readonly keyboard: Keyboard,
    private readonly pacer: Pacer,
  ) {}

  /** Whether an HTML drag is under way. */
  get dragging(): boolean {
    return this.#drag?.data !== undefined;
  }

  /** Where it is. */
  get at(): Point {
    return this.#at;
  }

  async click(
    session: CdpSession,
    point: Point,
    button?: MouseButton,
    count?: number,
    delay?: number,
  ): Promise<void> {
    await this.jump(session, point);
    await this.press(session, button, count, delay);
  }

  /** Moves without waiting for the page's next frame, which is most of what makes a click fast. */
  async jump(session: CdpSession, to: Point): Promise<void> {
    await this.#buffer(session, false);
    this.#at = to;
    await this.#send(session, 'mouseMoved');
  }

  /** Clicks where it is. `delay` passes between any two of its presses and releases. */
  async press(session: CdpSession, button: MouseButton = 'left', count = 1, delay = 0): Promise<void> {
    for (let clickCount = 1; clickCount <= count; clickCount++) {
      if (delay && clickCount > 1) await pause(delay);
      try {
        await this.#button(session, 'mousePressed', button, clickCount);
        if (delay) await pause(delay);
      } finally {
        await this.#button(session, 'mouseReleased', button, clickCount);
      }
    }
  }

  /** Input for a frame of another process is in that frame's coordinates. This puts the mouse back in the page's. */
  restAt(point: Point): void {
    this.#at = point;
  }

  /** Each step takes a frame, as with a real mouse: pages follow a drag in their animation frames. */
  async move(session: CdpSession, to: Point, steps = 1): Promise<void> {
    await this.#buffer(session, true);
    const from = this.#at;
    for (let step = 1; step <= steps; step++) {
      this.#at = {
        x: from.x + ((to.x - from.x) * step) / steps,
        y: from.y + ((to.y - from.y) * step) / steps,
      };
      const drag = this.#drag;
      if (!drag?.data) await this.#send(session, 'mouseMoved');
      // If that move began a drag, the news is here once the page has answered something else.
      if (drag && !drag.data) await this.pacer.settled();
      if (!drag?.data) continue;
      if (!drag.entered) await this.#sendDrag(session, 'dragEnter', drag.data);
      drag.entered = true;
      await this.#sendDrag(session, 'dragOver', drag.data);
    }
  }

  async down(session: CdpSession, button: MouseButton = 'left', clickCount = 1): Promise<void> {
    if (button === 'left' && !this.#drag) {
      const stopListening = session.on('Input.dragIntercepted', ({ data }) => (drag.data = data));
      const drag: Drag = (this.#drag = { session, entered: false, stopListening });
      session.tell('Input.setInterceptDrags', { enabled: true });
    }
    await this.#button(session, 'mousePressed', button, clickCount);
  }

  async up(session: CdpSession, button: MouseButton = 'left', clickCount = 1): Promise<void> {
    const drag = button === 'left' ? this.#endDrag() : undefined;
    if (!drag?.data) return void (await this.#button(session, 'mouseReleased', button, clickCount));
    this.#note(button, false);
    await this.#sendDrag(session, 'drop', drag.data);
  }

  /** Ends an HTML drag without a drop, as Escape does. Gives whether one was under way. The button stays down. */
  async cancelDrag(): Promise<boolean> {
    if (!this.#drag?.data) return false;
    const { session, data } = this.#drag;
    this.#endDrag();
    await this.#sendDrag(session, 'dragCancel', data);
    return true;
  }

  /** Forgets the buttons that are down and where the mouse is, without a release, which would click. */
  reset(): void {
    this.cancelDrag().catch(() => undefined);
    this.#endDrag();
    this.#at = { x: 0, y: 0 };
    this.#buttons = 0;
    this.#held = 'none';
  }

  async wheel(session: CdpSession, deltaX: number, deltaY: number): Promise<void> {
    await this.#buffer(session, true);
    await this.#send(session, 'mouseWheel', { deltaX, deltaY });
  }

  /** Chromium keeps a move back until the next frame, except while the DevTools overlay is enabled. It draws nothing. */
  async #buffer(session: CdpSession, buffered: boolean): Promise<void> {
    if (buffered !== this.#unbuffered.has(session)) return;
    if (buffered) this.#unbuffered.delete(session);
    else this.#unbuffered.add(session);
    if (!buffered) session.tell('DOM.enable');
    // If it is refused, a move only takes longer.
    await session.send(buffered ? 'Overlay.disable' : 'Overlay.enable').catch(() => undefined);
  }

  #endDrag(): Drag | undefined {
    const drag = this.#drag;
    this.#drag = undefined;
    drag?.stopListening();
    drag?.session.tell('Input.setInterceptDrags', { enabled: false });
    return drag;
  }

  #note(button: MouseButton, down: boolean): void {
    this.#buttons = down ? this.#buttons | BUTTON_BITS[button] : this.#buttons & ~BUTTON_BITS[button];
    this.#held = down ? button : 'none';
  }

  #button(
    session: CdpSession,
    type: 'mousePressed' | 'mouseReleased',
    button: MouseButton,
    clickCount: number,
  ): Promise<unknown> {
    this.#note(button, type === 'mousePressed');
    return this.#send(session, type, { button, clickCount });
  }

  #send(
    session: CdpSession,
    type: Protocol.Input.DispatchMouseEventRequest['type'],
    more = {},
  ): Promise<unknown> {
    const state = { button: this.#held, buttons: this.#buttons, force: this.#buttons ? 0.5 : 0 };
    return this.pacer.send(session, 'Input.dispatchMouseEvent', {
      type,
      ...this.#at,
      ...state,
      modifiers: this.keyboard.modifiers,
      ...more,
    });
  }

  #sendDrag(
    session: CdpSession,
    type: Protocol.Input.DispatchDragEventRequest['type'],
    data: Protocol.Input.DragData,
  ): Promise<unknown> {
    return this.pacer.send(session, 'Input.dispatchDragEvent', {
      type,
      ...this.#at,
      data,
      modifiers: this.keyboard.modifiers,
    });
  }
}
