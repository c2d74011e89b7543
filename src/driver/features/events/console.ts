import type { Protocol } from 'devtools-protocol';
import type { ConsoleEvent, PageErrorEvent } from '../../../protocol/shapes/events';
import type { ConsoleLine } from '../../pages/console-lines';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';

type Runtime = Protocol.Runtime.RemoteObject;

/** A value as Playwright's messages show it, which is not how `app.logs()` does. */
function textOf(object: Runtime): string {
  const { type, subtype, description, preview, unserializableValue } = object;
  if (!object.objectId) return unserializableValue ?? String(object.value);
  if (preview && description === 'Object')
    return `{${preview.properties.map(({ name, value }) => `${name}: ${value}`).join(', ')}}`;
  if (preview && subtype === 'array') return `[${preview.properties.map(({ value }) => value).join(', ')}]`;
  return description ?? type;
}

function messageOf({ level, text, time, call }: ConsoleLine): ConsoleEvent {
  if (!call) return { type: level === 'warn' ? 'warning' : level, text, time };
  const { url = '', lineNumber = 0, columnNumber = 0 } = call.stackTrace?.callFrames[0] ?? {};
  const location = { url, lineNumber, columnNumber };
  return { type: call.type, text: call.args.map(textOf).join(' '), time, location };
}

function errorOf({ text, thrown }: ConsoleLine): Omit<PageErrorEvent, 'page'> {
  if (thrown?.subtype !== 'error') return { name: '', message: thrown ? textOf(thrown) : text, stack: '' };
  const stack = thrown.description ?? '';
  const [head = ''] = stack.split(/\n {4}at /, 1);
  const [, first = head, message = ''] = /^(\S+): (.*)$/s.exec(head) ?? [];
  // The stack was written before a constructor could set the name.
  const name = thrown.preview?.properties.find((each) => each.name === 'name')?.value ?? first;
  return { name, message, stack };
}

/** A page's `console` and `pageerror` events. */
export function consoleFeature({ pages }: PageCalls): Feature {
  const [messages, errors] = [pages.topic('page.console'), pages.topic('page.pageerror')];
  return {
    attach({ host: { id: page }, lineWatchers }) {
      lineWatchers.add((line) => {
        if (line.uncaught) errors.emit({ page, ...errorOf(line) });
        else messages.emit({ page, ...messageOf(line) });
      });
    },
  };
}
