import { captureSite, framesOf, placeOf, type CallSite } from '../../chain/record/site';
import { nearNames } from '../../protocol/text/near-names';

/** Penning's own frames can outnumber V8's default of ten. */
const STACK_DEPTH = 30;

const warned = new Set<string>();

/** The first `file:line:column` of a stack that is outside Penning and Node. Some methods call others. */
export function testLocation(site: CallSite): string {
  const frame = framesOf(site).find(
    (line) => !line.includes(__dirname) && !/[ (](node:|<anonymous>)/.test(line),
  );
  return frame ? placeOf({ stack: `\n${frame}` }) : '';
}

function callerLocation(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_DEPTH;
  const site = captureSite(callerLocation);
  Error.stackTraceLimit = stackTraceLimit;
  return testLocation(site);
}

/**
 * Gives a process warning for each key of `options` that `method` does not know, once for each line of the test.
 * Call it before any `await`, while that line is still on the stack. It never throws: such an option is ignored.
 */
export function warnOfUnknownOptions(method: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) return;
  for (const [name, value] of Object.entries(options)) {
    if (known.includes(name) || value === undefined) continue;
    const [near] = nearNames(name, known);
    const advice = near ? `Did you mean ${near}?` : `Its options are: ${known.join(', ') || 'none'}.`;
    const message = `${method} has no option ${name}, so it is ignored. ${advice}\n    at ${callerLocation()}`;
    if (warned.has(message)) continue;
    warned.add(message);
    process.emitWarning(message, { type: 'PenningWarning', code: 'PENNING_UNKNOWN_OPTION' });
  }
}
