import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { PenningError } from '../../../protocol/errors';
import type { MouseButton, OptionChoice, Point, PointerOptions } from '../../../protocol/shapes/actions';
import * as check from '../../calls/checks';
import type { CallOptions } from '../../calls/send';

/** The options of every method that sends input. */
export interface InputOptions extends CallOptions {
  /** A click does not wait for the server of a link. Elsewhere it has no effect. */
  noWaitAfter?: boolean;
}

/** The options of an action that checks its element first. */
export interface ActionOptions extends InputOptions {
  /** Act without waiting for the element to be enabled, still and uncovered. */
  force?: boolean;
}

/** How the pointer gets to an element. */
export interface AimOptions extends ActionOptions {
  /** Only wait until the action could be done. */
  trial?: boolean;
  /** With `none`, nothing is scrolled, so the element must be in the viewport. Default: `auto`. */
  scroll?: 'auto' | 'none';
  /** How many `mousemove` events the way there takes. */
  steps?: number;
}

/** How the pointer meets an element. */
export interface HoverOptions extends AimOptions {
  /** From the top left corner of the element's padding. Default: its middle. */
  position?: Point;
  /** Keys to hold meanwhile. */
  modifiers?: ('Alt' | 'Control' | 'ControlOrMeta' | 'Meta' | 'Shift')[];
}

/** How a mouse button is pressed. */
export interface PressOptions {
  button?: MouseButton;
  clickCount?: number;
  /** Milliseconds between down and up. */
  delay?: number;
}

/** How an element is clicked. */
export interface ClickOptions extends HoverOptions, PressOptions {}

/** Where a drag starts and ends, each from the corner of its element. */
export interface DragOptions extends AimOptions {
  sourcePosition?: Point;
  targetPosition?: Point;
}

/** How keys are pressed. */
export interface KeyOptions extends InputOptions {
  /** Milliseconds for which a chord is held, or between typed characters. */
  delay?: number;
}

const FORCED = ['noWaitAfter', 'force'];
const AIMED = [...FORCED, 'trial', 'scroll', 'steps'];
const HOVER = [...AIMED, 'position', 'modifiers'];

/** The names of the options of each kind of action, besides `timeout` and `signal`. */
export const OPTION_NAMES = {
  input: ['noWaitAfter'],
  keys: ['noWaitAfter', 'delay'],
  forced: FORCED,
  hover: HOVER,
  drop: ['position', 'scroll'],
  dblclick: [...HOVER, 'button', 'delay'],
  click: [...HOVER, 'button', 'delay', 'clickCount'],
  drag: [...AIMED, 'sourcePosition', 'targetPosition'],
};

/** Generous time for one key, so that a long text does not run into the timeout. */
const PER_KEY = 50;

/** The `delay` of some options, checked. */
export function delayOf(options: { delay?: number } | undefined): number | undefined {
  return check.optional(options?.delay, (delay) => check.number('delay', delay, 0));
}

/** The time that typing a text may take. */
export function typingDuration(text: unknown, options: KeyOptions | undefined): number {
  return typeof text === 'string' ? text.length * (PER_KEY + (Number(options?.delay) || 0)) : 0;
}

/** The time that a click spends on its `delay`: within each press, and between two. */
export function clickDuration(options: PressOptions | undefined, count = options?.clickCount): number {
  return (Number(options?.delay) || 0) * (2 * (Number(count) || 1) - 1);
}

/** Pointer options, checked, as the driver takes them. */
export function pointerOptions(options: ClickOptions = {}): PointerOptions {
  const { button, clickCount, modifiers, position, force, trial, scroll, steps, noWaitAfter } = options;
  if (modifiers !== undefined && !Array.isArray(modifiers))
    throw check.wrong('modifiers', 'an array', modifiers);
  if (typeof clickCount === 'number' && !Number.isInteger(clickCount))
    throw check.wrong('clickCount', 'a whole number', clickCount);
  return {
    button: check.optional(button, () => check.oneOf('button', button, ['left', 'right', 'middle'])),
    clickCount: check.optional(clickCount, () => check.number('clickCount', clickCount, 1)),
    modifiers: modifiers?.map((key) =>
      check.oneOf('a modifier', key, ['Alt', 'Control', 'ControlOrMeta', 'Meta', 'Shift']),
    ),
    position: check.optional(position, () => check.point('position', position)),
    delay: delayOf(options),
    scroll: check.optional(scroll, () => check.oneOf('scroll', scroll, ['auto', 'none'])),
    steps: check.optional(steps, () => Math.ceil(check.number('steps', steps, 1))),
    force,
    trial,
    noWaitAfter,
  };
}

/** The choices for `selectOption`, checked. */
export function choicesOf(values: unknown): OptionChoice[] {
  return [values ?? []].flat().map((choice: unknown) => {
    if (typeof choice === 'string') return choice;
    const { value, label, index } = Object(choice) as Exclude<OptionChoice, string>;
    if ((value ?? label ?? index) !== undefined) return { value, label, index };
    throw check.wrong('an option', 'a string, or { value }, { label } or { index }', choice);
  });
}

/** Absolute paths of files that exist. Chromium would take a missing one without a word. */
export function filesOf(paths: unknown): string[] {
  return [paths].flat().map((path: unknown) => {
    const file = resolve(check.text('a file', path));
    if (statSync(file, { throwIfNoEntry: false })) return file;
    throw new PenningError('invalid_argument', `there is no file ${file}`);
  });
}
