/** Runs in a test page's own world, before its first script, so that it sees every failure. The page gets no Node. */
import { ipcRenderer } from 'electron';
import type { RunOptions } from '../realm/events';
import { Supervisor } from '../realm/supervisor';
import { pause } from '../realm/timers';
import { CHANNEL, HARNESS, OPTIONS_ARGUMENT, TESTS, type Tests } from './contract';
import { guarded, testsOf, type Test } from './declared';
import { failLateTests, runSuites } from './suites';

type Import = (url: string) => Promise<unknown>;

const NO_HARNESS =
  'The page did not load the harness. Add <script src="node_modules/penning/harness.js"></script> before its test scripts';

const page = window as unknown as { _tests?: object; [TESTS]?: Tests; [HARNESS]?: (load: Import) => void };
const argument = process.argv.find((each) => each.startsWith(OPTIONS_ARGUMENT)) ?? '';
const runOptions = JSON.parse(decodeURIComponent(argument.slice(OPTIONS_ARGUMENT.length))) as RunOptions;
const supervisor = new Supervisor(runOptions, (event) => ipcRenderer.send(CHANNEL, event));

// A page's own classes may take these names.
const { ErrorEvent, HTMLScriptElement } = window;
const suites = (): object => Object(page._tests) as object;
const refuse = (message: string): void => supervisor.stray(message);
let begun = false;
let declared: Test[] | undefined;

/** The load event does not wait for a module's top-level await. Importing the module again does. */
async function awaitModules(load: Import): Promise<void> {
  const modules = Array.from(document.scripts).filter(({ type, src }) => type === 'module' && src);
  for (const script of modules) {
    // Its failure has been reported as an event.
    const work = (): Promise<unknown> => load(script.src).catch(() => undefined);
    await supervisor.attempt({ during: 'loading' }, work, ` ${script.getAttribute('src')} awaits something.`);
  }
}

page[HARNESS] = (load) => {
  if (page[TESTS]) return;
  page._tests = guarded(suites(), refuse);
  page[TESTS] = async () => {
    await awaitModules(load);
    declared = testsOf(suites(), refuse);
    await runSuites(supervisor, declared);
  };
};

async function runTests(): Promise<void> {
  // The page's own listeners come first, and jQuery's ready callbacks take two timers more.
  for (let turn = 0; turn < 3; turn++) await pause();
  begun = true;
  const tests = page[TESTS];
  if (tests) await tests(supervisor, (count) => ipcRenderer.invoke(CHANNEL, count) as Promise<number[]>);
  else supervisor.stray(NO_HARNESS);
}

function onRejection({ reason }: PromiseRejectionEvent): void {
  supervisor.stray(reason);
}

function onError(event: Event): void {
  if (event.target instanceof HTMLScriptElement) {
    const { src, type, onerror } = event.target;
    // A test may try out how the page copes without a script.
    if (begun && onerror) return;
    const name = src ? `The script ${event.target.getAttribute('src')}` : 'An inline script';
    return supervisor.stray(
      `${name}${type === 'module' ? ', or one that it imports,' : ''} could not be loaded`,
    );
  }
  // A missing picture or style is no failure, and neither is this notice, which is no exception.
  if (!(event instanceof ErrorEvent) || event.message.startsWith('ResizeObserver loop')) return;
  const { message, filename, lineno, colno } = event;
  const error = event.error as Error | null;
  // A syntax error, or a thrown string, has no frames of its own.
  const stack = `\n    at ${filename}:${lineno}:${colno}`;
  const { characterSet } = document;
  const garbled = !begun && characterSet !== 'UTF-8' && message.includes('SyntaxError');
  const advice = garbled
    ? `. The page is in ${characterSet}, and its scripts are read as that. Save all as UTF-8`
    : '';
  supervisor.stray(
    /\n +at /.test(String(error?.stack))
      ? error
      : { message: message.replace(/^Uncaught /, '') + advice, stack },
  );
}

function listen(): void {
  addEventListener('error', onError, true);
  addEventListener('unhandledrejection', onRejection);
}

listen();
// document.open() removes every listener of the window.
new MutationObserver(listen).observe(document, { childList: true });
// A blocked inline script fires no error. Once tests run, one may be what they try out.
addEventListener('securitypolicyviolation', (event) => {
  const { effectiveDirective, blockedURI, disposition, sourceFile, lineNumber } = event;
  if (begun || effectiveDirective !== 'script-src-elem' || blockedURI !== 'inline') return;
  const message = "The page's Content-Security-Policy blocked an inline script. Move it to a file";
  if (disposition === 'enforce')
    supervisor.stray({ message, stack: `\n    at ${sourceFile}:${lineNumber}:1` });
});
addEventListener('load', function onLoad({ isTrusted }) {
  if (!isTrusted) return;
  removeEventListener('load', onLoad);
  void supervisor.run(runTests, () => {
    if (declared) failLateTests(supervisor, suites(), declared);
    // Main hears of it only once the page has unloaded, which may be after the run's end.
    if (window.closed) supervisor.stray('The window was closed');
  });
});
