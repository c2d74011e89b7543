/** The script of a trace's file. It lays the document out as panes, and shows one step at a time. */
import { DomPane } from './dom-pane';
import { all, byId, markCurrent, timeOf } from './elements';
import { FilmPlayer } from './film';
import { Timeline } from './timeline';

const steps = all('#steps tr');
const tabs = all('[data-tab]');
const timeline = new Timeline();
const dom = new DomPane();
const film = new FilmPlayer((time) => {
  chosenTab = 'screen';
  show(steps.findLast((row) => timeOf(row) <= time) ?? steps[0], time);
});
let chosenStep: HTMLElement | undefined;
/** It stays chosen while the reader passes steps that have nothing for it. */
let chosenTab = 'images';

/** Shows the chosen tab, or else the first that has something for this step. */
function showPane(step: HTMLElement | undefined): void {
  const offered = [
    all('#images > :not([hidden])').length > 0 && 'images',
    ...(step && !dom.isEmpty ? ['after', 'before'] : []),
    !film.isEmpty && 'screen',
    'end',
  ].filter((name) => name !== false);
  const tab = offered.includes(chosenTab) ? chosenTab : offered[0];
  const isDom = tab === 'before' || tab === 'after';
  for (const button of tabs) button.hidden = !offered.includes(button.dataset.tab ?? '');
  markCurrent(tabs, (button) => button.dataset.tab === tab);
  for (const pane of all('main > [id]')) pane.hidden = pane.id !== (isDom ? 'dom' : tab);
  byId('caption').textContent = isDom && step ? dom.show(steps.indexOf(step), tab) : '';
}

/** Shows a step, with the film at `time`. What the app did until the next step began counts as this step's. */
function show(step: HTMLElement | undefined, time?: number): void {
  chosenStep = step;
  markCurrent(steps, (row) => row === step);
  for (const part of all('[data-of]')) part.hidden = part.dataset.of !== step?.dataset.step;
  const next = step && steps[steps.indexOf(step) + 1];
  const end = next ? Math.max(timeOf(next), Number(step.dataset.end)) : Infinity;
  if (step) timeline.highlight(timeOf(step), end);
  step?.scrollIntoView({ block: 'nearest' });
  film.show(time ?? end);
  showPane(step);
}

function choose(step: HTMLElement | undefined): void {
  film.pause();
  if (step) show(step);
}

function chooseTab(button: HTMLElement | undefined): void {
  chosenTab = button?.dataset.tab ?? chosenTab;
  film.pause();
  showPane(chosenStep);
}

const MOVES: Partial<Record<string, number>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

function onKey(event: KeyboardEvent): void {
  const move = MOVES[event.key];
  if (!move || !chosenStep || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.target === byId('filter') && /Left|Right/.test(event.key)) return;
  event.preventDefault();
  choose(steps[steps.indexOf(chosenStep) + move]);
}

document.body.classList.add('viewer');
document.addEventListener('keydown', onKey);
for (const step of steps) step.addEventListener('click', () => choose(step));
for (const button of tabs) button.addEventListener('click', () => chooseTab(button));
const failed = document.getElementById('failure')?.dataset.of;
show(steps.find((step) => step.dataset.step === failed) ?? steps.at(-1));
