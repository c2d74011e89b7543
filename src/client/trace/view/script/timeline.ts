import { all, byId, markCurrent, timeOf } from './elements';

/** The list of what the app did, and its filter. */
export class Timeline {
  readonly #rows = all('#timeline tr');
  readonly #filter = byId('filter') as HTMLInputElement;

  constructor() {
    this.#filter.addEventListener('input', () => this.#applyFilter());
    document.getElementById('errors')?.addEventListener('click', () => {
      this.#filter.value = 'error';
      this.#applyFilter();
    });
  }

  /** Marks the entries from `start` to just before `end`, and scrolls to them. */
  highlight(start: number, end: number): void {
    markCurrent(this.#rows, (row) => timeOf(row) >= Math.floor(start) && timeOf(row) < Math.floor(end));
    const shown = this.#rows.filter((row) => !row.hidden);
    const nearest = shown.find((row) => row.ariaCurrent) ?? shown.findLast((row) => timeOf(row) < end);
    (nearest ?? shown[0])?.scrollIntoView({ block: 'center' });
  }

  /** Keeps the entries that have every word, in any case. */
  #applyFilter(): void {
    const words = this.#filter.value.toLowerCase().match(/\S+/g) ?? [];
    for (const row of this.#rows) {
      const text = row.textContent.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    const count = this.#rows.filter((row) => !row.hidden).length;
    byId('matches').textContent = words.length > 0 ? `${count} of ${this.#rows.length}` : '';
  }
}
