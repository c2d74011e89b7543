import { printChain, printMarked } from '../../chain/record/print';
import { pointAt } from '../../chain/record/site';
import { decode } from '../../protocol/codec/decode';
import { detailOf, PenningError } from '../../protocol/errors';
import type { Failure } from '../../protocol/messages';
import type { ElementTarget } from '../../protocol/shapes/actions';
import { clip } from '../../protocol/text/preview';
import type { Outgoing } from './test-call';

/** How a server ends its refusal of a command that it lacks. The first release's has no field for that. */
const UNKNOWN_COMMAND = "Is the app's Penning older?";
const UPGRADE = "Upgrade the penning package that the app loads to the test's version.";

/** A failure for an error that arose in the client, so that it reads like the app's own. */
export function localFailure(error: unknown): Failure {
  if (error instanceof PenningError) return { code: error.code, message: detailOf(error) };
  return { code: 'invalid_argument', message: `an argument could not be read: ${String(error)}` };
}

/** The error that the test sees: what went wrong, the chain with its failing step marked, and what to do. */
export function remoteFailure(failure: Failure, batch: readonly Outgoing[], waited: number): PenningError {
  const [position = batch.length - 1, first, ...nested] = failure.at ?? [];
  const { recording: outer, site } = batch[position] ?? (batch.at(-1) as Outgoing);
  let [recording, index] = [outer, first];
  for (let level = 0; level < nested.length && index !== undefined; level += 2) {
    const inner = recording.steps()[index]?.links?.[nested[level] as number];
    if (!inner) break;
    [recording, index] = [inner, nested[level + 1]];
  }
  const { subject, picture } =
    index === undefined
      ? { subject: undefined, picture: `  ${clip(printChain(recording), 200)}` }
      : printMarked(recording, index);
  const message = failure.predicate && subject ? `${subject} ${failure.predicate}` : failure.message;
  const lines = [message, '', picture];
  const hint = failure.message.endsWith(UNKNOWN_COMMAND) ? UPGRADE : failure.hint;
  if (hint) lines.push(hint.replace(/^/gm, '  '));
  if (failure.timedOut) lines.push(`  Waited ${waited} ms.`);
  const options = failure.cause === undefined ? undefined : { cause: decode(failure.cause) };
  const [element] = outer.origin.first?.args ?? [];
  const selector = Array.isArray(element)
    ? element
    : (element as Partial<ElementTarget> | undefined)?.selector;
  const parts = { message, hint, waited: failure.timedOut ? waited : undefined, selector };
  return pointAt(new PenningError(failure.code, lines.join('\n'), options, parts), site);
}
