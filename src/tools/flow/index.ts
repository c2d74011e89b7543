/** `penning/flow`: scripts that drive web pages in an Electron of their own. */
import { PenningError } from '../../index';
import { ACTIONS } from './actions/built-in';
import { runCustomAction, type ActionFunction } from './actions/custom';
import type { Browser } from './browser/browser';
import { Handle } from './queue/handle';
import { Queue } from './queue/queue';
import { withoutPasswords } from './secrets';
import { FUNCTION, NAME, resolveSettings, validate, type FlowSettings } from './settings';
import type { Flow, ProtectedName } from './types';

export type { FlowContext } from './actions/custom';
export { LogLevels, type FlowSettings } from './settings';
export type { Flow } from './types';

const PROTECTED: readonly string[] = ['then', 'catch', 'end', 'action'] satisfies ProtectedName[];
const HANDLE = Symbol('handle');

interface Chained {
  [HANDLE]: Handle;
}

function siteOf(method: (...args: never[]) => unknown): Error {
  const site = new Error();
  Error.captureStackTrace(site, method);
  return site;
}

/** Only a built-in's first parameter prints: the others hold typed text and passwords, as may any of a user's action. */
function labelOf(name: string, params: unknown[], own: boolean): string {
  const [first] = params;
  const shown =
    !own && ['string', 'number'].includes(typeof first)
      ? [withoutPasswords(JSON.stringify(first)).slice(0, 200)]
      : [];
  return `${name}(${[...shown, ...(params.length > shown.length ? ['…'] : [])].join(', ')})`;
}

/** Starts a queue of actions. Electron starts with the first action, and ends with `end()` or a failure. */
export function flow(settings: FlowSettings = {}): Flow {
  const queue = new Queue(resolveSettings(settings));
  const own = new Set<string>();
  const chained = (handle: Handle): Chained =>
    Object.create(methods, { [HANDLE]: { value: handle } }) as Chained;

  function define(name: string, work: (browser: Browser, params: unknown[]) => Promise<unknown>): void {
    function value(this: Chained, ...params: unknown[]): Chained {
      const label = labelOf(name, params, own.has(name));
      queue.add({ label, site: siteOf(value), work: (browser) => work(browser, params) });
      this[HANDLE].extended = true;
      return this;
    }
    Object.defineProperty(methods, name, { value, configurable: true });
  }

  const methods = {
    end(this: Chained): Chained {
      queue.end(siteOf(methods.end));
      this[HANDLE].extended = true;
      return this;
    },
    action(this: Chained, name: string, fn: ActionFunction<unknown[], unknown>): Chained {
      validate("an action's name", name, NAME);
      if (PROTECTED.includes(name) || own.has(name)) {
        const why = own.has(name)
          ? 'this flow already has such an action'
          : `${PROTECTED.join(', ')} are protected`;
        throw new PenningError('invalid_argument', `an action cannot be named ${name}: ${why}`);
      }
      validate(`the action ${name}`, fn, FUNCTION);
      own.add(name);
      define(name, (browser, params) => runCustomAction(fn, params, browser, queue));
      return this;
    },
    then(this: Chained, ...callbacks: Parameters<Handle['after']>): Chained {
      return chained(this[HANDLE].after(...callbacks));
    },
    catch(this: Chained, onFailure: Parameters<Handle['rescued']>[0]): Chained {
      validate('the argument of catch', onFailure, FUNCTION);
      return chained(this[HANDLE].rescued(onFailure));
    },
    async [Symbol.asyncDispose](this: Chained): Promise<void> {
      if (queue.failure) return;
      methods.end.call(this);
      await queue.idle();
    },
  };
  for (const [name, work] of Object.entries(ACTIONS))
    define(name, (browser, params) => work(browser, ...(params as never[])));
  return chained(new Handle(queue)) as unknown as Flow;
}
