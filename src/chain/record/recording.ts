import type { Step, Target } from '../../protocol/messages';
import type { CallSite } from './site';

/** What the test wrote for one step, and the step as it will be sent. */
export interface RecordedStep {
  readonly op: Step['op'];
  /** The step as JSON text. Arguments are encoded when recorded, so later changes to them do not count. */
  readonly text: string;
  readonly key?: string;
  /** The arguments as written, for messages. */
  readonly args?: readonly unknown[];
  /** For each link in the arguments, its recording if it is a chain. */
  readonly links?: readonly (Recording | undefined)[];
  /** Milliseconds of a `wait`, or the timeout of an `until`. */
  readonly ms?: number;
  /** The options of an `until`, as written. */
  readonly options?: unknown;
  /** Whether it is a call that serialisers and loggers make on anything, and so need not be sent. */
  readonly probe?: boolean;
  /** Why the arguments cannot be sent. It is reported when the chain is. */
  readonly refusal?: unknown;
  /** Whether it only looks, and so may be sent again if its document goes. */
  readonly repeats?: boolean;
  /** How the step prints, where that is not plain from the rest. */
  readonly label?: string;
}

/** The client's side of a chain: it owns the queue of one page or process, and sends. */
export interface Scope {
  readonly target: Target;
  /** Sends the queue and then `recording`. */
  send(recording: Recording, site: CallSite): Promise<unknown>;
  /** Queues a chain for the next `send`. */
  enqueue(recording: Recording, site: CallSite): void;
  /** The id under which the app can call `fn`. */
  register(fn: (...args: never[]) => unknown): number;
  /** Notes a call that should be sent sooner or later. */
  expect(recording: Recording, site: CallSite): void;
  /** Notes that a call is taken care of: sent, extended, frozen or passed as an argument. */
  forget(recording: Recording): void;
}

/** Where a chain starts. */
export interface Origin {
  readonly scope: Scope;
  /** How it prints, such as `window`. */
  readonly name: string;
  /** The handle, when it is a kept object. */
  readonly kept?: string;
  /** A command that finds the starting value, such as a locator's element. */
  readonly first?: RecordedStep;
}

/** An immutable list of steps. Each recording shares all earlier steps with its parent. */
export class Recording {
  /** How many steps it has, with those of chains in its arguments. */
  readonly size: number;
  /** How deep chains nest in its arguments. */
  readonly depth: number;
  /** The nearest recording, this one included, that ends in a step with effects. */
  readonly lastCall: Recording | undefined;
  /** The `until` step that was added last, to this chain or to one in its arguments. */
  readonly lastUntil: RecordedStep | undefined;

  constructor(
    readonly origin: Origin,
    readonly parent?: Recording,
    readonly step?: RecordedStep,
    /** Where `_end()` returns to, if not to the root. */
    readonly base: Recording | undefined = parent?.base,
  ) {
    this.size = (parent?.size ?? 0) + (step ? 1 : 0);
    this.depth = parent?.depth ?? 0;
    this.lastUntil = parent?.lastUntil;
    for (const link of step?.links ?? []) {
      if (!link) continue;
      this.size += link.size;
      this.depth = Math.max(this.depth, link.depth + 1);
      this.lastUntil = link.lastUntil ?? this.lastUntil;
    }
    if (step?.op === 'until') this.lastUntil = step;
    this.lastCall = step?.args && !step.probe ? this : parent?.lastCall;
  }

  /** This recording and one more step. */
  plus(step: RecordedStep): Recording {
    return new Recording(this.origin, this, step);
  }

  /** The steps in order. */
  steps(): RecordedStep[] {
    const steps: RecordedStep[] = this.step ? [this.step] : [];
    for (let link = this.parent; link; link = link.parent) if (link.step) steps.push(link.step);
    if (this.origin.first) steps.push(this.origin.first);
    return steps.reverse();
  }
}

/** The key under which a chain's proxy gives its recording. */
export const RECORDING = Symbol.for('penning.recording');

/** The recording behind a value, if it is a chain. */
export function recordingOf(value: unknown): Recording | undefined {
  const found = (value as { [RECORDING]?: unknown } | null | undefined)?.[RECORDING];
  return found instanceof Recording ? found : undefined;
}

/** Steps as a `WireChain`, in JSON text. Throws what stopped a step's arguments from being encoded. */
export function chainText(kept: string | undefined, steps: readonly RecordedStep[]): string {
  let text = '';
  for (const step of steps) {
    if (step.refusal) throw step.refusal as Error;
    text += text ? `,${step.text}` : step.text;
  }
  return `{${kept === undefined ? '' : `"kept":"${kept}",`}"steps":[${text}]}`;
}
