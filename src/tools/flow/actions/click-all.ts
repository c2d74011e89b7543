import { setTimeout as pause } from 'node:timers/promises';
import { PenningError, type Locator } from '../../../index';
import type { Browser } from '../browser/browser';
import { expectNavigation } from '../browser/navigation';

/** How long the list must rest before the next click. One that shifts under a press loses the click, as for a person. */
const REST = 100;
/** A list that never rests is clicked all the same, after this many looks. */
const MAX_LOOKS = 10;

/** The elements to click, in order. One that has gone for good is null. `judge` sets `strayed` if a press goes to the wrong one. */
type Slots = (Element | null)[] & { strayed?: boolean; judge?: (event: Event) => void };

/** A turn's place among the matches, which is -1 if its element has gone, and where they all are. */
interface Position {
  index: number;
  layout: string;
  strayed: boolean;
}

/**
 * Runs in the page, and finds the element of a turn.
 * New matches take the slots of lost ones, in order. If they are fewer, the clicked ones are taken to have gone.
 */
function findTurn(all: Element[], [slots, turn]: [Slots, number]): Position {
  const fresh = all.filter((element) => !slots.includes(element));
  const lost = slots.flatMap((element, slot) => (element && !all.includes(element) ? [slot] : []));
  const clicked = lost.filter((slot) => slot < turn);
  const gone = clicked.reverse().slice(0, Math.max(0, lost.length - fresh.length));
  for (const slot of lost) slots[slot] = gone.includes(slot) ? null : (fresh.shift() ?? null);
  const element = slots[turn];
  if (slots.judge) removeEventListener('pointerdown', slots.judge, true);
  slots.judge = (event) => {
    const pressed = event.composedPath().filter((each) => slots.includes(each as Element));
    slots.strayed = pressed.length > 0 && !pressed.includes(element as Element);
  };
  if (element) addEventListener('pointerdown', slots.judge, true);
  return {
    index: element ? all.indexOf(element) : -1,
    layout: all.map((each) => [each.getBoundingClientRect().x, each.getBoundingClientRect().y]).join(),
    strayed: slots.strayed === true,
  };
}

/** Clicks each match that is visible now, though a click may remove elements or draw the list anew. */
export async function clickAll(browser: Browser, matches: Locator): Promise<void> {
  const { page, limit } = browser;
  const shown = matches.filter({ visible: true });
  await shown.first().waitFor(limit);
  const slots = await page.window.Array._new()._keep();
  const count = await shown.evaluateAll((all, list: Slots) => list.push(...(all as Element[])), slots);
  const look = async (turn: number): Promise<Position | undefined> => {
    const position = await shown.evaluateAll(findTurn, [slots, turn]).catch((error: PenningError) => {
      if (error.code !== 'page_gone') throw error;
      if (turn === count) return undefined;
      throw new PenningError(
        'page_gone',
        `click ${turn} of ${count} loaded another page, so the rest are gone`,
      );
    });
    if (position?.strayed)
      throw new PenningError(
        'element_not_visible',
        `the list shifted, and click ${turn} of ${count} went to a neighbour`,
      );
    return position && position.index >= 0 ? position : undefined;
  };
  // The last turn has no element, and only learns where the click before it went.
  for (let turn = 0; turn <= count; turn++) {
    let position = await look(turn);
    for (let looks = 0; position && looks < MAX_LOOKS; looks++) {
      const { index, layout } = position;
      // What a click would wait for is waited for first, as the element's place may change meanwhile.
      await shown
        .nth(index)
        .or(shown.last())
        .first()
        .click({ ...limit, trial: true });
      if (turn > 0) await pause(REST);
      position = await look(turn);
      if (position?.index === index && position.layout === layout) break;
    }
    if (!position) continue;
    await shown.nth(position.index).click(limit);
    await expectNavigation(browser);
  }
  await slots._release();
}
