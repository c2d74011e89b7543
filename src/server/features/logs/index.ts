import { format, inspect } from 'node:util';
import type { Feature } from '../../../driver/pages/feature';
import type { LogEntry } from '../../../protocol/shapes/pages';
import type { MainContext } from '../main-context';
import { logBackgroundWork } from './background';
import { explainMissingWindowManager } from './window-manager';

const { now } = Date;
const REJECTION = 'UnhandledPromiseRejectionWarning';
const PRINTED_REJECTION = new RegExp(`^\\(node:\\d+\\) ${REJECTION}: `);
/** Node follows each such warning with a second, which only explains the first. */
const EXPLANATION = 'Unhandled promise rejection. This error originated';

/** What was thrown, with its stack. */
export function describeThrown(thrown: unknown): string {
  return typeof thrown === 'string' ? thrown : inspect(thrown);
}

/** Copies the main process's console lines and uncaught errors into the log. It changes nothing that they do. */
export function logsFeature({ pages, isolation }: MainContext): Feature {
  if (isolation?.settings.privateDisplay) explainMissingWindowManager(pages.logs);
  logBackgroundWork(pages.logs);
  const add = (level: LogEntry['level'], text: string, uncaught = false): void =>
    pages.logs.add({ source: 'main', level, text, time: now(), uncaught });

  const messages = pages.topic('app.console');

  // `console.trace`, `assert`, `table` and the rest go through these.
  for (const level of ['debug', 'log', 'info', 'warn', 'error'] as const) {
    const write = console[level];
    console[level] = function (this: unknown, ...args: unknown[]): void {
      const text = format(...args);
      if (!PRINTED_REJECTION.test(text)) add(level, text);
      messages.emit({ type: level === 'warn' ? 'warning' : level, text, time: now() });
      write.apply(this, args);
    };
  }
  process.on('uncaughtExceptionMonitor', (error) => add('error', `Uncaught ${describeThrown(error)}`, true));
  // Electron makes an unhandled rejection a warning. A listener for the rejection itself would count as handling it.
  process.on('warning', ({ name, message }) => {
    if (name === REJECTION && !message.startsWith(EXPLANATION))
      add('error', `Uncaught (in promise) ${message}`, true);
  });
  return {};
}
