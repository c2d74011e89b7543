import { printArguments } from '../../chain/record/print';
import { RECORDING, type Recording } from '../../chain/record/recording';
import type { CallSite } from '../../chain/record/site';
import { SUBJECT } from '../../client/api/internals';
import type { Locator } from '../../client/api/locator/locator';
import type { Bridge } from '../../client/calls/bridge';
import type { ChainScope } from '../../client/calls/chain-scope';
import type { Journal } from '../../client/calls/journal';
import { tracedJournals } from '../../client/calls/traced';
import { currentTest } from '../test-context';
import { printAssertion, type Subject } from './subjects';
import type { MatcherCall } from './values/jest';

/** The journal that an assertion on a plain value belongs to, outside a fixture. With several, there is no telling. */
function soleTracedJournal(): Journal | undefined {
  return tracedJournals.size === 1 ? ([...tracedJournals][0] as Journal) : undefined;
}

/** A value that belongs to no app is noted only while a trace is recorded. */
function journalOf(value: unknown, subject: Subject | undefined): Journal | undefined {
  if (subject?.kind === 'locator' || subject?.kind === 'page') return (value as Locator)[SUBJECT].journal;
  if (subject?.kind === 'chain') {
    const { origin } = Reflect.get(value as object, RECORDING) as Recording;
    return ((origin.scope as ChainScope).bridge as Bridge).journal;
  }
  const journal = currentTest()?.journal ?? soleTracedJournal();
  return journal?.tracer && journal;
}

/** Writes the report that `reportDir` asks for, if the assertion is about an app, and names it in `error`. */
export async function reportFailure(
  { value, subject }: { value: unknown; subject: Subject | undefined },
  error: unknown,
): Promise<void> {
  if (subject && error instanceof Error) await journalOf(value, subject)?.onFailure?.(error);
}

/** Makes an assertion one step of its app's journal. Gives the way to end that step. */
export function beginStep(
  { value, subject }: { value: unknown; subject: Subject | undefined },
  call: MatcherCall,
  site: CallSite,
): ((error?: unknown) => void) | undefined {
  const journal = journalOf(value, subject);
  if (!journal) return undefined;
  // Printing a value would run its getters, or leave calls on a mock, before the matcher has looked at it.
  const print = (arg: unknown): string => (Object(arg) === arg ? '…' : printArguments([arg]));
  const head = printAssertion(subject?.label ?? print(value), call).slice(0, -1);
  return journal.step(
    `${head}${call.args.map(print).join(', ')})`,
    site,
    subject?.kind === 'locator' || subject?.kind === 'page',
  );
}
