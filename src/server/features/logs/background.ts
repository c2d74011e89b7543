import { errorMonitor } from 'node:events';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { inspect } from 'node:util';
import { app, utilityProcess, type ForkOptions, type Session, type UtilityProcess } from 'electron';
import type { Logs } from '../../../driver/pages/logs';
import type { LogEntry } from '../../../protocol/shapes/pages';
import { wrap } from '../../electron/wrap';

const { now } = Date;
const OUTPUTS = [
  { name: 'stdout', fd: 1, level: 'log' },
  { name: 'stderr', fd: 2, level: 'error' },
] as const;
const CHROMIUM_LEVELS = ['debug', 'log', 'warn', 'error'] as const;
/** Output with no line break is logged once it is this long. */
const MAX_PENDING = 20_000;

type Add = (
  source: LogEntry['source'],
  level: LogEntry['level'],
  text: string,
  more?: Partial<LogEntry>,
) => void;

/** Reports a stream's lines without reading it, so the app still gets all of it, whenever it starts to read. */
function watchLines(stream: Readable, report: (line: string) => void): void {
  const decoder = new StringDecoder();
  let pending = '';
  wrap(stream, 'push', (original, args) => {
    const chunk = args[0] as Buffer | string | null;
    const lines = (pending + (chunk === null ? decoder.end() : decoder.write(chunk))).split(/\r?\n/);
    pending = lines.pop() ?? '';
    if (chunk === null || pending.length > MAX_PENDING) {
      lines.push(pending);
      pending = '';
    }
    for (const line of lines) if (line) report(line);
    return original(...args);
  });
}

function logThreads(add: Add): void {
  process.on('worker', (worker) => {
    for (const { name, level } of OUTPUTS) watchLines(worker[name], (line) => add('worker', level, line));
    worker.on(errorMonitor, (error: unknown) => {
      // With no listener it is thrown again in main, and logged there.
      if (worker.listenerCount('error') > 0)
        add('worker', 'error', `Uncaught ${inspect(error)}`, { uncaught: true });
    });
  });
}

/** Output that a process would inherit goes through a pipe, and main writes it on. */
function logUtilityProcesses(add: Add): void {
  wrap(utilityProcess, 'fork', (original, args) => {
    const [path, second, third] = args;
    const optionsSecond = typeof second === 'object' && second !== null && !Array.isArray(second);
    const options = (optionsSecond ? second : third) ?? {};
    const { stdio = 'inherit' } = options as ForkOptions;
    const asked = stdio === 'inherit' || stdio === 'pipe' ? ['ignore', stdio, stdio] : stdio;
    if (typeof options !== 'object' || !Array.isArray(asked)) return original(...args);
    const piped = asked.map((mode, fd) => (fd > 0 && mode === 'inherit' ? 'pipe' : mode));
    const child = original(path, optionsSecond ? [] : second, { ...options, stdio: piped }) as UtilityProcess;
    for (const { name, fd, level } of OUTPUTS) {
      const stream = child[name] as Readable | null;
      if (!stream) continue;
      watchLines(stream, (line) => add('utility', level, line));
      if (asked[fd] !== 'inherit') continue;
      Object.defineProperty(child, name, { value: null, configurable: true });
      const forward = (): unknown =>
        stream.on('data', (chunk: Buffer) => process[name].write(chunk)).resume();
      forward();
      // Electron removes the stream's listeners at the exit, when output may still be on its way.
      child.once('exit', () => queueMicrotask(() => stream.listenerCount('data') > 0 || forward()));
    }
    return child;
  });
}

/** A debugger would keep a service worker from ever stopping, so its lines come from Electron's event. */
function logServiceWorkers(add: Add): void {
  const followed = new WeakSet<Session>();
  app.on('web-contents-created', (_event, { session }) => {
    if (followed.has(session)) return;
    followed.add(session);
    session.serviceWorkers.on('console-message', (_messageEvent, { level, message, source, sourceUrl }) => {
      const uncaught = source === 'javascript' && message.startsWith('Uncaught');
      add('worker', CHROMIUM_LEVELS[level] ?? 'log', message, { uncaught, url: sourceUrl });
    });
  });
}

/** Copies into the log what main's worker threads, utility processes and service workers print. */
export function logBackgroundWork(logs: Logs): void {
  const add: Add = (source, level, text, more) =>
    logs.add({ source, level, text, time: now(), uncaught: false, ...more });
  logThreads(add);
  logUtilityProcesses(add);
  logServiceWorkers(add);
}
