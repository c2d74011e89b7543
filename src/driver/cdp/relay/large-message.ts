import type { ExecutionContext } from './execution-context';

async function textOf(context: ExecutionContext, number: number): Promise<string> {
  const { name, session } = context;
  // Only the top frame's own world has this name.
  const quick = session.fetchText?.(`typeof ${name}==="function"?${name}.text(${number}):null`);
  const text = await quick?.catch(() => undefined);
  if (typeof text === 'string') return text;
  return (await context.evaluate(`${name}.text(${number})`)).value as string;
}

/** Fetches a long text of which a page's `Relay` sent only a notice. If that fails, the page is gone or repeats it. */
export function fetchLargeMessage(context: ExecutionContext, number: number): void {
  textOf(context, number).then(
    (text) => text && context.read(text),
    () => undefined,
  );
}
