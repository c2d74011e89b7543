import { KEEP, RELEASE } from '../../chain/record/markers';
import { chainText, type RecordedStep, type Scope } from '../../chain/record/recording';
import { decode, define } from '../../protocol/codec/decode';
import { PenningError } from '../../protocol/errors';
import { checkSize, MAX_DELAY, MAX_STEPS, tooManySteps } from '../../protocol/limits';
import type { Reply } from '../../protocol/messages';
import { now } from '../real-time';
import type { Connection } from '../transport/connection';
import { localFailure, remoteFailure } from './remote-failure';
import type { CallListener, Outgoing, RunningTest } from './test-call';
import type { UnsentCalls } from './unsent-calls';

/** Some steps of the batch's chain number `position`, from step number `offset` on. */
interface Part {
  position: number;
  offset: number;
  kept: string | undefined;
  steps: RecordedStep[];
}

/** What the scopes of one app share, as far as sending needs it. */
export interface Channel {
  readonly connection: Connection;
  readonly unsent: UnsentCalls;
  /** Milliseconds that one call may take. */
  readonly timeout: number;
  /** Whether its calls are Penning's own, whose failures the test never sees. */
  readonly isAside: boolean;
  readonly test: RunningTest | undefined;
  /** The first one added is the innermost. */
  readonly listeners: Set<CallListener>;
}

/** Where a batch goes. */
interface Destination extends Scope {
  readonly bridge: Channel;
  /** The target as JSON. */
  readonly targetText: string;
}

/** Milliseconds. */
const LEAST_TIME = 250;

const isUntil = (step: RecordedStep): boolean => step.op === 'until' || step.repeats === true;

/**
 * The chains that one `await` sends. They go as one call, unless one has `_until` or is a read that waits: its repeating part then goes
 * alone, since that part, and nothing else, may be sent again to the next document.
 */
export class Batch {
  #collected: Record<string, unknown> | undefined;
  /** The targets of chains in the arguments that were recorded on other scopes. */
  readonly #also = new Set<string>();

  constructor(
    private readonly scope: Destination,
    private readonly chains: readonly Outgoing[],
    private readonly timeout: number,
  ) {}

  /** Gives the last chain's value; or all collected values, unless that chain is a command or ends in `_keep`. */
  async run(): Promise<unknown> {
    let waiting: Part[] = [];
    let value: unknown;
    let size = 0;
    for (const [position, { recording }] of this.chains.entries()) {
      if ((size += recording.size) > MAX_STEPS)
        throw remoteFailure(localFailure(tooManySteps()), this.chains, 0);
      const part = { position, offset: 0, kept: recording.origin.kept, steps: recording.steps() };
      if (!part.steps.some(isUntil)) {
        waiting.push(part);
        continue;
      }
      // The release step ends the call with no value to carry back.
      if (waiting.length > 0) await this.#send([...waiting, { ...part, kept: undefined, steps: [RELEASE] }]);
      waiting = [];
      value = await this.#sendRepeating(part);
    }
    if (waiting.length > 0) value = await this.#send(waiting);
    const last = this.chains.at(-1)?.recording;
    return !last || last.step === KEEP || (last.origin.first && last.size === 0)
      ? value
      : (this.#collected ?? value);
  }

  async #sendRepeating(part: Part): Promise<unknown> {
    const end = part.steps.findLastIndex(isUntil) + 1;
    const timeout = part.steps[end - 1]?.ms ?? this.timeout;
    const rest = part.steps.slice(end);
    if (rest.every((step) => !step.args && step.op !== 'wait')) return this.#send([part], timeout, true);
    const kept = (await this.#send(
      [{ ...part, steps: [...part.steps.slice(0, end), KEEP] }],
      timeout,
      true,
    )) as string;
    try {
      return await this.#send([{ ...part, offset: end, kept, steps: rest }]);
    } finally {
      this.#send([{ ...part, kept, steps: [RELEASE] }]).catch(() => undefined);
    }
  }

  /** How long the steps pause on purpose. On the way, notes each `_until` and the scopes of arguments. */
  #survey(steps: readonly RecordedStep[], nested: boolean): number {
    let pauses = 0;
    const lastUntil = nested ? undefined : steps.findLast(isUntil);
    for (const step of steps) {
      if (step.op === 'until') this.scope.bridge.unsent.sent(step);
      if (step !== lastUntil) pauses += step.ms ?? 0;
      for (const link of step.links ?? []) {
        if (!link) continue;
        const scope = link.origin.scope as Destination;
        if (scope.bridge !== this.scope.bridge) {
          throw new PenningError(
            'invalid_argument',
            'an argument is a chain of another app. Await it, and pass its value',
          );
        }
        if (scope !== this.scope) this.#also.add(scope.targetText);
        pauses += this.#survey(link.steps(), true);
      }
    }
    return pauses;
  }

  #fields(parts: Part[]): string {
    const realm = parts.find((part) => part.kept !== undefined)?.kept?.split(':')[0];
    let text = `"target":${this.scope.targetText},"chains":[${parts.map((part) => chainText(part.kept, part.steps)).join(',')}]`;
    if (realm !== undefined) text += `,"realm":"${realm}"`;
    if (this.#also.size > 0) text += `,"also":[${[...this.#also].join(',')}]`;
    if (this.scope.bridge.isAside) text += ',"aside":true';
    checkSize(text);
    return text;
  }

  async #send(parts: Part[], limit = this.timeout, repeat = false): Promise<unknown> {
    // A call that has no need to wait gets time to answer, however late in the test it comes.
    const patience = Math.min(limit, Math.max(this.scope.bridge.test?.timeLeft() ?? Infinity, LEAST_TIME));
    let timeout = patience;
    let reply: Pick<Reply, 'value' | 'collected' | 'error' | 'attachments'>;
    const start = now();
    do {
      try {
        if (timeout === patience) for (const part of parts) timeout += this.#survey(part.steps, false);
        const left = Math.min(Math.max(0, Math.ceil(start + timeout - now())), MAX_DELAY);
        reply = await this.scope.bridge.connection.call(this.#fields(parts), left);
      } catch (error) {
        reply = { error: localFailure(error) };
      }
    } while (repeat && reply.error?.code === 'page_gone' && !reply.error.lasting && now() < start + timeout);

    if (reply.error) {
      const [index = parts.length - 1, step, ...nested] = reply.error.at ?? [];
      const { position, offset } = parts[index] as Part;
      const at = step === undefined ? [position] : [position, step + offset, ...nested];
      throw remoteFailure({ ...reply.error, at }, this.chains, timeout);
    }
    for (const [name, item] of reply.collected ?? []) define((this.#collected ??= {}), name, decode(item));
    return decode(reply.value, reply.attachments);
  }
}
