import { format, inspect } from 'node:util';
import type { Protocol } from 'devtools-protocol';
import type { LogEntry } from '../../protocol/shapes/pages';
import type { CdpSession } from '../cdp/session';
import { nodeClock } from '../runtime/node-realm';

type Runtime = Protocol.Runtime.RemoteObject;

/** A console line or uncaught error, before the page that wrote it is named. */
export type ConsoleLine = Pick<LogEntry, 'level' | 'text' | 'time' | 'uncaught'> & {
  /** What the protocol said of a call of `console`. */
  call?: Protocol.Runtime.ConsoleAPICalledEvent;
  thrown?: Runtime;
  /** Set if one of the page's web workers wrote it. */
  worker?: { url: string };
};

const LEVELS: Partial<Record<string, LogEntry['level']>> = {
  debug: 'debug',
  info: 'info',
  warning: 'warn',
  error: 'error',
  assert: 'error',
};
const RELEASE_DELAY = 500;

function previewText({ subtype, description, properties, overflow }: Protocol.Runtime.ObjectPreview): string {
  const items = properties.map(({ name, type, value = '' }) => {
    const text = type === 'string' ? inspect(value) : value || type;
    return subtype === 'array' && /^\d+$/.test(name) ? text : `${name}: ${text}`;
  });
  const body = [...items, ...(overflow ? ['…'] : [])].join(', ');
  if (subtype === 'array') return body ? `[ ${body} ]` : '[]';
  return `${description === 'Object' ? '' : `${description} `}${body ? `{ ${body} }` : '{}'}`;
}

/** Something that `format` prints as the page's value would print. */
function printable(object: Runtime): unknown {
  if (!object.objectId && object.unserializableValue === undefined) return object.value;
  const { preview, subtype, description = '' } = object;
  const text = preview && (subtype === undefined || subtype === 'array') ? previewText(preview) : description;
  return { [inspect.custom]: () => text, toString: () => text };
}

/** Reports a session's console lines and uncaught errors, with the id of the context that each came from. */
export function watchConsole(
  session: CdpSession,
  report: (line: ConsoleLine, context: number | undefined) => void,
): void {
  let releasing = false;
  // The protocol holds every logged object for us, until told not to.
  const release = (): void => {
    if (releasing) return;
    releasing = true;
    nodeClock.after(RELEASE_DELAY, () => {
      releasing = false;
      session.tell('Runtime.releaseObjectGroup', { objectGroup: 'console' });
    });
  };
  session.on('Runtime.consoleAPICalled', (call) => {
    const { type, args, timestamp, executionContextId } = call;
    if (type === 'endGroup' || type === 'clear') return;
    const text = format(...args.map(printable));
    report(
      { level: LEVELS[type] ?? 'log', text, time: timestamp, uncaught: false, call },
      executionContextId,
    );
    if (args.some((arg) => arg.objectId)) release();
  });
  session.on(
    'Runtime.exceptionThrown',
    ({ timestamp, exceptionDetails: { text, exception, executionContextId } }) => {
      const prefix = /^Uncaught( \(in promise\))?/.exec(text)?.[0] ?? text;
      const full = exception ? `${prefix} ${format('%s', printable(exception))}` : text;
      report(
        { level: 'error', text: full, time: timestamp, uncaught: true, thrown: exception },
        executionContextId,
      );
      release();
    },
  );
}
