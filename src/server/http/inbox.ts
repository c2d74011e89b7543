import { detailOf, messageOf, PenningError } from '../../protocol/errors';
import type { ClientMessage } from '../../protocol/messages';
import { failureReply } from '../../protocol/wire/envelopes';
import { checkMessage, openEnvelope } from '../../protocol/wire/validate';

const { parse } = JSON;

/** A message that cannot be run, with the reply that says why. */
export interface Rejected {
  type: 'rejected';
  reply: string;
  /** Whether it was meant as a call, and so counts as one. */
  wasCall: boolean;
}

/** The reply for an error that stopped a message before it reached a runner. */
export function errorReply(id: number | null, error: unknown): string {
  if (error instanceof PenningError) return failureReply(id, { code: error.code, message: detailOf(error) });
  return failureReply(id, { code: 'invalid_argument', message: `malformed message: ${messageOf(error)}` });
}

function check(message: unknown): ClientMessage | Rejected {
  try {
    return checkMessage(message);
  } catch (error) {
    const { id, type } = Object(message) as { id?: unknown; type?: unknown };
    const reply = errorReply(Number.isSafeInteger(id) ? (id as number) : null, error);
    return { type: 'rejected', reply, wasCall: type === 'call' };
  }
}

/** The messages in an envelope's text. One that is malformed does not stop the others. Never throws. */
export function readEnvelope(text: string): (ClientMessage | Rejected)[] {
  try {
    return openEnvelope(parse(text)).map(check);
  } catch (error) {
    return [{ type: 'rejected', reply: errorReply(null, error), wasCall: false }];
  }
}
