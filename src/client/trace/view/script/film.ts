import { all, byId, markCurrent, timeOf } from './elements';

/** Milliseconds that a frame plays for. A test is too quick to watch at its own pace, and its waits are dull. */
const SHORTEST_FRAME = 120;
const LONGEST_FRAME = 1000;

/** The strip of screenshots, and the pane that shows them large. */
export class FilmPlayer {
  readonly #frames = all('#frames img');
  readonly #onSeek: (time: number) => void;
  #position = 0;
  #timer: number | undefined;

  /** `onSeek` hears the time of each frame that is clicked or played. */
  constructor(onSeek: (time: number) => void) {
    this.#onSeek = onSeek;
    byId('play').addEventListener('click', () => {
      if (this.#timer !== undefined) this.pause();
      else this.#play(this.#position < this.#frames.length - 1 ? this.#position : 0);
    });
    for (const frame of this.#frames) {
      frame.addEventListener('click', () => {
        this.pause();
        onSeek(timeOf(frame));
      });
    }
  }

  get isEmpty(): boolean {
    return this.#frames.length === 0;
  }

  /** Shows each page's newest frame at `time`, or else the first frame of all. */
  show(time: number): void {
    const past = this.#frames.filter((frame, index) => index === 0 || timeOf(frame) <= time);
    const newest = [...new Map(past.map((frame) => [frame.dataset.page, frame])).values()];
    this.#position = past.length - 1;
    markCurrent(this.#frames, (frame) => newest.includes(frame));
    past.at(-1)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    byId('screen').replaceChildren(...newest.map((frame) => frame.cloneNode()));
  }

  pause(): void {
    window.clearTimeout(this.#timer);
    this.#timer = undefined;
    byId('play').textContent = 'Play';
  }

  #play(index: number): void {
    const [frame, next] = this.#frames.slice(index, index + 2);
    if (frame) this.#onSeek(timeOf(frame));
    if (!frame || !next) return this.pause();
    const wait = Math.min(Math.max(timeOf(next) - timeOf(frame), SHORTEST_FRAME), LONGEST_FRAME);
    this.#timer = window.setTimeout(() => this.#play(index + 1), wait);
    byId('play').textContent = 'Pause';
  }
}
