import { failureOf } from '../../../chain/run/fault';
import { decode } from '../../../protocol/codec/decode';
import { encode } from '../../../protocol/codec/encode';
import { traitsOf } from '../../../protocol/commands/agent';
import { DEFAULT_TIMEOUT } from '../../../protocol/limits';
import type { Call, Encoded, Peer, Target } from '../../../protocol/messages';
import type { Selector } from '../../../protocol/selectors';
import { answerWithoutElements, type Condition } from '../../../protocol/shapes/conditions';
import { failureReply } from '../../../protocol/wire/envelopes';
import { nodeClock } from '../../runtime/node-realm';
import type { PageCalls } from '../page-calls';
import { withDocument } from './frame-paths';

/** What an iframe must be for a command to look into it. Undefined if the command waits for its iframe. */
function frameNeeded(key: string, rest: unknown[], immediate = false): 'attached' | 'visible' | undefined {
  if (key === 'assertElements') {
    const [condition, wanted] = rest as [Condition, boolean];
    if (answerWithoutElements(condition) !== wanted) return undefined;
    return 'state' in condition && condition.state === 'visible' ? 'visible' : 'attached';
  }
  const state = key === 'waitFor' ? rest[0] : undefined;
  if (key === 'isVisible' || state === 'hidden') return 'visible';
  return immediate || state === 'detached' ? 'attached' : undefined;
}

/**
 * A missing iframe holds no elements. If that answers the call, gives the same call about the iframe itself,
 * for the document that lacks it.
 */
async function aboutMissingFrame(calls: PageCalls, call: Call, deadline: number): Promise<Call | undefined> {
  const { target, chains } = call;
  const [chain] = chains;
  const step = chain?.steps[0];
  if (target?.kind !== 'page' || !target.frames || chains.length > 1 || step?.op !== 'command')
    return undefined;
  const immediate = chain && traitsOf(chain)?.immediate;
  // The arguments of other commands may hold functions, which only a page can decode.
  if (!immediate && step.key !== 'waitFor' && step.key !== 'assertElements') return undefined;
  const [, ...rest] = decode(step.args) as unknown[];
  const needed = frameNeeded(step.key, rest, immediate);
  if (!needed) return undefined;
  for (const [depth, encoded] of target.frames.entries()) {
    // What is in a hidden iframe is hidden too, which a document of another origin cannot tell by itself.
    const visibility: Selector = needed === 'visible' ? [{ by: 'filter', visible: true }] : [];
    const selector = [...(decode(encoded) as Selector), ...visibility];
    const outer = { ...target, frames: target.frames.slice(0, depth) };
    const lacking = await withDocument(calls, outer, deadline, async (doc) => {
      const count = await doc.ask('count', [selector], Math.max(0, deadline - nodeClock.now()));
      return count === 0 ? doc : undefined;
    });
    if (!lacking) continue;
    const args = JSON.parse(encode([selector, ...rest])) as Encoded;
    return {
      ...call,
      target: { kind: 'page', page: lacking.page.host.id, frame: lacking.frame.id },
      chains: [{ ...chain, steps: [{ ...step, args }] }],
    };
  }
  return undefined;
}

/** Sends a call whose targets name their frames by the selectors of iframes. */
export async function sendIntoFrames(calls: PageCalls, peer: Peer, call: Call): Promise<void> {
  const deadline = nodeClock.now() + (call.timeout ?? DEFAULT_TIMEOUT);
  const settle = async (target: Target | undefined): Promise<Target> => {
    // A call on a kept object goes to that object's document, wherever the iframe is now.
    if (target?.kind !== 'page' || !target.frames || (call.realm && target === call.target))
      return target ?? { kind: 'root' };
    const { page, frame } = await withDocument(calls, target, deadline, (doc) => Promise.resolve(doc));
    return { kind: 'page', page: page.host.id, frame: frame.id };
  };
  try {
    const instead = await aboutMissingFrame(calls, call, deadline);
    if (instead) return calls.send(peer, instead, deadline);
    const [target, ...also] = await Promise.all([call.target, ...(call.also ?? [])].map(settle));
    calls.send(peer, { ...call, target, also }, deadline);
  } catch (error) {
    peer.send(failureReply(call.id, failureOf(error, undefined, [])));
  }
}
