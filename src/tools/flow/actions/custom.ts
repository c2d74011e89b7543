import { PenningError, type Page, type Untyped } from '../../../index';
import type { Browser } from '../browser/browser';
import { waitForNavigation } from '../browser/navigation';
import type { Queue } from '../queue/queue';
import { LEVEL, validate, type LogLevels } from '../settings';

/** Lets a call that runs out of time explain itself before its action is given up. */
const GRACE = 500;

/** Runs a function in the app. It sees `args`, not the script's variables. */
export type Evaluate = <A extends unknown[], R = Untyped>(
  fn: (...args: A) => R,
  ...args: A
) => Promise<Awaited<R>>;

/** What an action of your own works with. */
export interface FlowContext {
  /** Runs a function in Electron's main process, with `app`, `window`, `webContents` and the project's `require`. */
  host: Evaluate;
  /** Runs a function in the page. It has the project's `require` only with the setting `nodeIntegration`. */
  client: Evaluate;
  /** Another name for `host`. */
  hostEval: Evaluate;
  /** Another name for `client`. */
  clientEval: Evaluate;
  /** The flow's page, with its locators and chains. */
  page: Page;
  /** Logs a message. One at the flow's `throwLevel` or above is thrown. */
  log(level: LogLevels, message: string): void;
}

/** The function of an action of your own. */
export type ActionFunction<P extends unknown[], R> = (context: FlowContext, params: P) => R;

function contextOf(browser: Browser, queue: Queue): FlowContext {
  const host = ((fn, ...args) => browser.host(fn, args)) as Evaluate;
  const client = ((fn, ...args) => browser.client(fn, args)) as Evaluate;
  const log = (level: LogLevels, message: string): void => {
    validate('the level', level, LEVEL);
    queue.report(level, message);
  };
  return { host, client, hostEval: host, clientEval: client, page: browser.page, log };
}

/** Runs an action of the user's within the flow's `timeout`. */
export async function runCustomAction(
  fn: ActionFunction<unknown[], unknown>,
  params: unknown[],
  browser: Browser,
  queue: Queue,
): Promise<unknown> {
  const { timeout } = queue.settings;
  const overdue = new PenningError(
    'timeout',
    `it did not finish in ${timeout} ms. Raise the setting timeout if it needs longer`,
  );
  const start = performance.now();
  let timer: NodeJS.Timeout | undefined;
  const expired = new Promise((_resolve, reject) => (timer = setTimeout(reject, timeout + GRACE, overdue)));
  try {
    const result = await Promise.race([fn(contextOf(browser, queue), params), expired]);
    if (performance.now() - start > timeout) throw overdue;
    await waitForNavigation(browser);
    return result;
  } finally {
    clearTimeout(timer);
  }
}
