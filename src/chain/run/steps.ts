import { decodeArguments } from '../../protocol/codec/decode';
import { encode } from '../../protocol/codec/encode';
import { invalidArgument, messageOf, PenningError } from '../../protocol/errors';
import { MAX_DELAY } from '../../protocol/limits';
import type { Arguments, Step, WireChain } from '../../protocol/messages';
import { preview } from '../../protocol/text/preview';
import { Fault, missingHint } from './fault';
import { withRoomOnStack } from './fresh-stack';
import type { Job, Task } from './job';
import { isThenable, NativePromise } from './realm';
import { repeatUntil, repeatUntilChanged } from './until';

type Callable = (...args: unknown[]) => unknown;

const { apply, construct, set: assign } = Reflect;
const keepName = (fn: unknown): unknown => fn;
const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);

function compileFunction(job: Job, source: string): unknown {
  let factory;
  try {
    factory = job.compile(source);
  } catch (error) {
    if (error instanceof PenningError) throw error;
    throw invalidArgument(`the app cannot compile this function: ${messageOf(error)}`);
  }
  return factory(keepName);
}

function* argumentsOf(job: Job, step: Arguments): Task<unknown[]> {
  const links: unknown[] = [];
  for (const link of step.links ?? []) {
    if (link.kind === 'function') links.push(compileFunction(job, link.source));
    else if (link.kind === 'callback') links.push(job.session.callbackProxy(link.id));
    else links.push(yield* withRoomOnStack(job, runChain(job, link.chain, links.length)));
  }
  return decodeArguments(step.args, links);
}

/** A timer may fire a little early, so this checks the clock. */
function* pause(job: Job, ms: number): Task<void> {
  const { clock } = job.realm;
  // A page's clock is blurred by up to 0.1 ms.
  const end = clock.now() + ms + 0.25;
  do {
    const left = Math.min(Math.ceil(end - clock.now()), MAX_DELAY);
    yield new NativePromise<void>((resolve) => clock.after(left, resolve));
  } while (clock.now() < end);
}

/** The fault for a value, made by step `index`, that the next step cannot use. */
function unusable(job: Job, chain: WireChain, index: number, holder: unknown, predicate: string): Fault {
  const at = [...job.at.slice(0, -1), index];
  return new Fault('undefined_property', () => {
    const [before, step] = [chain.steps[index - 1], chain.steps[index]];
    if (step?.op !== 'get') return { at, predicate, message: `the value ${predicate}` };
    const hint = missingHint(holder, before?.op === 'get' ? before.key : 'it', step.key);
    return { at, predicate, message: `${step.key} ${predicate}`, hint };
  });
}

function notCallable(value: unknown, as: string): string {
  return value === undefined ? `is not a ${as}` : `is not a ${as}: it is ${preview(value)}`;
}

const repeats = (step: Step | undefined): boolean => step?.op === 'until' || step?.op === 'change';

/**
 * Runs the steps before `end`. Only the part after the last `until` or `change` runs here; that repeats all before it.
 * With `mustExist`, a last property that its object lacks is a fault, not `undefined`.
 */
function* runSteps(job: Job, chain: WireChain, end: number, mustExist = false): Task<unknown> {
  const { steps } = chain;
  const slot = job.at.length - 1;
  let index = end;
  while (index > 0 && !repeats(steps[index - 1])) index--;
  let holder: unknown;
  let value: unknown;
  const until = steps[index - 1];
  if (until?.op === 'until') {
    const before = (job.at[slot] = index - 1);
    const args = yield* argumentsOf(job, until);
    value = yield* repeatUntil(job, [...job.at], () => runSteps(job, chain, before), args, until.timeout);
  } else if (until?.op === 'change') {
    const before = (job.at[slot] = index - 1);
    value = yield* repeatUntilChanged(job, () => runSteps(job, chain, before, !until.optional), until);
  } else {
    value = chain.kept === undefined ? job.realm.root() : job.session.kept(chain.kept);
  }

  for (; index < end; index++) {
    const step = steps[index] as Step;
    job.at[slot] = index;
    if ((step.op === 'get' || step.op === 'set') && (value === undefined || value === null)) {
      throw unusable(job, chain, index - 1, holder, `is ${value}, so it has no ${step.key}`);
    }
    switch (step.op) {
      case 'get':
        holder = value;
        value = (value as Record<string, unknown>)[step.key];
        break;
      case 'call':
      case 'new': {
        if (typeof value !== 'function') {
          if (step.op === 'call' && step.optional) continue;
          const predicate = notCallable(value, step.op === 'call' ? 'function' : 'constructor');
          throw unusable(job, chain, index - 1, holder, predicate);
        }
        const args = step.links ? yield* argumentsOf(job, step) : decodeArguments(step.args);
        value = step.op === 'call' ? apply(value, holder, args) : construct(value, args);
        holder = undefined;
        break;
      }
      case 'wait':
        yield* pause(job, step.ms);
        continue;
      case 'collect':
        job.collected.set(step.key, encode(value));
        continue;
      default:
        value = yield* runMarker(job, chain, step, value);
        holder = undefined;
    }
    const next = steps[index + 1];
    if (isThenable(value) && !(next?.op === 'get' && PROMISE_METHODS.has(next.key))) value = yield value;
  }
  const last = steps[end - 1];
  if (mustExist && value === undefined && last?.op === 'get' && !(last.key in Object(holder)))
    throw unusable(job, chain, end - 1, holder, 'does not exist');
  return value;
}

function* runMarker(job: Job, chain: WireChain, step: Step, value: unknown): Task<unknown> {
  if (step.op === 'keep') return job.session.keep(value);
  if (step.op === 'release') return job.session.release(chain.kept);
  const args = yield* argumentsOf(job, step as Arguments);
  if (step.op === 'set') {
    if (Object(value) === value && assign(value as object, step.key, args[0])) return args[0];
    throw new TypeError(`Cannot assign to read-only property '${step.key}'`);
  }
  if (step.op === 'command') {
    const { commands } = job.realm;
    if (Object.hasOwn(commands, step.key))
      return ((commands as Record<string, unknown>)[step.key] as Callable)(job, ...args);
    throw new PenningError(
      'unsupported',
      `there is no command "${step.key}" here. Is the app's Penning older?`,
    );
  }
  const [fn, ...rest] = args;
  if (typeof fn !== 'function') throw invalidArgument('_run takes a function');
  return (fn as Callable)(value, ...rest);
}

/** Runs a chain to its value. `position` is its index among the call's chains, or its step's links. */
export function* runChain(job: Job, chain: WireChain, position: number): Task<unknown> {
  job.at.push(position, -1);
  const value = yield* runSteps(job, chain, chain.steps.length);
  job.at.length -= 2;
  return value;
}
