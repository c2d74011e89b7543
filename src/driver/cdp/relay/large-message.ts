import { isArrayBuffer } from 'node:util/types';
import type { CdpSession } from '../session';

/** The part of an execution context that fetches a text. */
interface TextSource {
  readonly name: string;
  readonly session: CdpSession;
  evaluate(expression: string): Promise<{ value?: unknown }>;
}

async function textOf(context: TextSource, number: number): Promise<string | Uint8Array> {
  const { name, session } = context;
  // Only the top frame's own world has this name.
  const quick = session.fetchText?.(`typeof ${name}==="function"?${name}.text(${number},true):null`);
  const text = await quick?.catch(() => undefined);
  if (typeof text === 'string') return text;
  if (isArrayBuffer(text)) return new Uint8Array(text);
  return (await context.evaluate(`${name}.text(${number})`)).value as string;
}

/** Fetches a long text or an attachment of which a page's `Relay` sent only a notice. If that fails, the page is gone or repeats it. */
export function fetchLargeMessage(
  context: TextSource,
  number: number,
  take: (fetched: string | Uint8Array) => void,
): void {
  textOf(context, number).then(
    (text) => text && take(text),
    () => undefined,
  );
}
