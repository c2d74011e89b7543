import { quote } from '../codec/quote';
import { MAX_MESSAGE_BYTES } from '../limits';
import { PROTOCOL_VERSION, type Call, type Failure, type Link, type WireChain } from '../messages';

/** A failure on its way out: its cause is already encoded, as text. */
export type OutgoingFailure = Omit<Failure, 'cause'> & { cause?: string };

/** The reply that carries a failure. Written by hand because a page may have replaced `JSON`. */
export function failureReply(id: number | null, failure: OutgoingFailure): string {
  let text = `{"type":"reply","id":${id},"error":{"code":"${failure.code}","message":${quote(failure.message)}`;
  if (failure.at) text += `,"at":[${failure.at.join(',')}]`;
  if (failure.predicate) text += `,"predicate":${quote(failure.predicate)}`;
  if (failure.hint) text += `,"hint":${quote(failure.hint)}`;
  if (failure.cause) text += `,"cause":${failure.cause}`;
  if (failure.timedOut) text += ',"timedOut":true';
  if (failure.lasting) text += ',"lasting":true';
  return `${text}}}`;
}

/** Wraps messages in one envelope. */
export function envelope(messages: string[]): string {
  return `{"version":${PROTOCOL_VERSION},"messages":[${messages.length === 1 ? messages[0] : messages.join(',')}]}`;
}

/** Wraps messages in as few envelopes as the size limit allows. */
export function envelopes(messages: string[]): string[] {
  const texts: string[] = [];
  let from = 0;
  let size = 0;
  messages.forEach((message, index) => {
    if (index > from && (size + message.length) * 3 > MAX_MESSAGE_BYTES) {
      texts.push(envelope(messages.slice(from, index)));
      from = index;
      size = 0;
    }
    size += message.length + 1;
  });
  texts.push(envelope(messages.slice(from)));
  return texts;
}

/** Visits every link of some chains, nested ones too, in a fixed order. */
export function forEachLink(chains: WireChain[], visit: (link: Link) => void): void {
  for (const chain of chains) {
    for (const step of chain.steps) {
      if (!('links' in step) || !step.links) continue;
      for (const link of step.links) {
        visit(link);
        if (link.kind === 'chain') forEachLink([link.chain], visit);
      }
    }
  }
}

/** The distinct sources of a call's function arguments. Sender and receiver get the same order. */
export function functionSources(call: Call): string[] {
  const sources = new Set<string>();
  forEachLink(call.chains, (link) => link.kind === 'function' && sources.add(link.source));
  return [...sources];
}

/** Makes a function argument. It is given the `__name` helper that esbuild and tsx leave in compiled source. */
export type FunctionFactory = (name: (fn: unknown) => unknown) => unknown;

/** The script of a `FunctionFactory`. It goes into evaluated text because a strict CSP forbids `eval`. */
export function factoryScript(source: string): string {
  return `((__name)=>(${source}\n))`;
}
