import type { CdpSession } from '../session';

/** The part of an execution context that fetches a text. */
interface TextSource {
  readonly name: string;
  readonly session: CdpSession;
  evaluate(expression: string): Promise<{ value?: unknown }>;
  read(text: string): void;
}

async function textOf(context: TextSource, number: number): Promise<string> {
  const { name, session } = context;
  // Only the top frame's own world has this name.
  const quick = session.fetchText?.(`typeof ${name}==="function"?${name}.text(${number}):null`);
  const text = await quick?.catch(() => undefined);
  if (typeof text === 'string') return text;
  return (await context.evaluate(`${name}.text(${number})`)).value as string;
}

/** Fetches a long text of which a page's `Relay` sent only a notice. If that fails, the page is gone or repeats it. */
export function fetchLargeMessage(context: TextSource, number: number): void {
  textOf(context, number).then(
    (text) => text && context.read(text),
    () => undefined,
  );
}
