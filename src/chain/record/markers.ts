import { quote } from '../../protocol/codec/quote';
import { invalidArgument } from '../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../protocol/limits';
import { keyedStep, stepWith } from './arguments';
import { Recording, type RecordedStep } from './recording';
import type { CallSite } from './site';

/** What a marker gives: a recording to go on from, or a promise. */
type Marker = (recording: Recording, site: CallSite, args: unknown[]) => Recording | Promise<unknown>;
type Handler = ((value: unknown) => unknown) | undefined;

function nameOf(marker: string, name: unknown): string {
  if (typeof name === 'string' || typeof name === 'number') return String(name);
  throw invalidArgument(`${marker} takes a name, as a string`);
}

/** Adds a step with effects, which must not be left unsent. */
export function withCall(recording: Recording, step: RecordedStep, site: CallSite): Recording {
  const { scope } = recording.origin;
  const next = recording.plus(step);
  if (recording.lastCall) scope.forget(recording.lastCall);
  scope.expect(next, site);
  return next;
}

function plain(op: 'new' | 'run'): Marker {
  return (recording, site, args) => {
    if (op === 'run' && typeof args[0] !== 'function')
      throw invalidArgument('_run takes a function, then its arguments');
    return withCall(recording, stepWith(recording.origin.scope, op, args), site);
  };
}

const markers: Record<string, Marker> = {
  _get(recording, site, [onValue, onError]) {
    const result = recording.origin.scope.send(recording, site);
    return onValue || onError ? result.then(onValue as Handler, onError as Handler) : result;
  },
  _wait(recording, _site, [delay]) {
    const ms = checkDelay('_wait', delay);
    return recording.plus({ op: 'wait', ms, text: `{"op":"wait","ms":${ms}}` });
  },
  _collect: (recording, _site, [name]) => recording.plus(keyedStep('collect', nameOf('_collect', name))),
  _prop: (recording, _site, [name]) => recording.plus(keyedStep('get', nameOf('_prop', name))),
  _end(recording, site) {
    const { origin, base } = recording;
    origin.scope.enqueue(recording, site);
    return base ? freeze(base) : new Recording(origin);
  },
  _new: plain('new'),
  _run: plain('run'),
  _set({ origin, parent, step }, site, [value]) {
    if (!parent || step?.op !== 'get')
      throw invalidArgument('_set must follow a property, as in window.name._set(value)');
    const key = step.key ?? '';
    return withCall(parent, { ...stepWith(origin.scope, 'set', [value], `,"key":${quote(key)}`), key }, site);
  },
  _until(recording, site, [test, options]) {
    const { timeout } = (options ?? {}) as { timeout?: unknown };
    if (options !== undefined && typeof options !== 'object')
      throw invalidArgument('_until takes options as { timeout }, as in _until(test, { timeout: 5000 })');
    // On the wire, 0 means one attempt.
    const ms = timeout === undefined ? undefined : checkDelay("_until's timeout", timeout) || MAX_DELAY;
    const fields = ms === undefined ? '' : `,"timeout":${ms}`;
    const step = stepWith(recording.origin.scope, 'until', test === undefined ? [] : [test], fields);
    return withCall(recording, { ...step, ms, options }, site);
  },
  _keep: (recording, site) => recording.origin.scope.send(recording.plus(KEEP), site),
  _release(recording, site) {
    if (recording.origin.kept === undefined || recording.size > 0) {
      throw invalidArgument('_release works on what await chain._keep() gave');
    }
    return recording.origin.scope.send(recording.plus(RELEASE), site);
  },
};

/** The step that pins a value. */
export const KEEP: RecordedStep = { op: 'keep', text: '{"op":"keep"}' };
/** The step that unpins a kept object. */
export const RELEASE: RecordedStep = { op: 'release', text: '{"op":"release"}' };

/** The reserved names of a chain. */
export const MARKERS: ReadonlyMap<string, Marker> = new Map(Object.entries(markers));

/** The same steps, as the base that `_end()` returns to. */
export function freeze(recording: Recording): Recording {
  if (recording.lastCall) recording.origin.scope.forget(recording.lastCall);
  return new Recording(recording.origin, recording, undefined, recording);
}
