import { setTimeout as pause } from 'node:timers/promises';
import { PenningError, type Locator } from '../../index';
import { arrive } from './arrival';
import type { Browser } from './browser';

/** How long the list must rest before the next click. One that shifts under a press loses the click, as for a person. */
const REST = 100;
/** A list that never rests is clicked all the same, after this many looks. */
const MAX_LOOKS = 10;

/** The elements to click, in order. One that has gone for good is null. `judge` sets `strayed` if a press goes to the wrong one. */
type Slots = (Element | null)[] & { strayed?: boolean; judge?: (event: Event) => void };

/** A turn's place among the matches, which is -1 if its element has gone, and where they all are. */
interface Sighting {
  index: number;
  layout: string;
  strayed: boolean;
}

/**
 * Runs in the page, and finds the element of a turn.
 * New matches take the slots of lost ones, in order. If they are fewer, the clicked ones are taken to have gone.
 */
function findTurn(all: Element[], [slots, turn]: [Slots, number]): Sighting {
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
  const look = async (turn: number): Promise<Sighting | undefined> => {
    const sighting = await shown.evaluateAll(findTurn, [slots, turn]).catch((error: PenningError) => {
      if (error.code !== 'page_gone') throw error;
      if (turn === count) return undefined;
      throw new PenningError(
        'page_gone',
        `click ${turn} of ${count} loaded another page, so the rest are gone`,
      );
    });
    if (sighting?.strayed)
      throw new PenningError(
        'element_not_visible',
        `the list shifted, and click ${turn} of ${count} went to a neighbour`,
      );
    return sighting && sighting.index >= 0 ? sighting : undefined;
  };
  // The last turn has no element, and only learns where the click before it went.
  for (let turn = 0; turn <= count; turn++) {
    let sighting = await look(turn);
    for (let looks = 0; sighting && looks < MAX_LOOKS; looks++) {
      const { index, layout } = sighting;
      // What a click would wait for is waited for first, as the element's place may change meanwhile.
      await shown
        .nth(index)
        .or(shown.last())
        .first()
        .click({ ...limit, trial: true });
      if (turn > 0) await pause(REST);
      sighting = await look(turn);
      if (sighting?.index === index && sighting.layout === layout) break;
    }
    if (!sighting) continue;
    await shown.nth(sighting.index).click(limit);
    await arrive(browser);
  }
  await slots._release();
}
