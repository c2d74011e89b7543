import { withGlobal, type Clock } from '@sinonjs/fake-timers';

type Holder = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

const realm = globalThis as unknown as Holder;
const SCHEDULERS = ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'];
const CANCELLERS = ['clearTimeout', 'clearInterval', 'cancelAnimationFrame', 'cancelIdleCallback'];
/** The library's ids start here, far above the real ones. */
const FIRST_FAKE_ID = 1e12;

/** A clock of the library that reads its time from `now`, and replaces nothing. */
export function clockAt(start: number, now: () => number): Clock {
  const clock = withGlobal(globalThis).createClock(start);
  return Object.defineProperty(clock, 'now', { get: now, set: () => undefined });
}

/** Whether Node's or Electron's own code called `fn`. Both use the globals, as for the timeouts of `fetch`. */
function calledByRuntime(fn: Method): boolean {
  const V8Error = Error as unknown as Holder & { captureStackTrace(holder: object, above: Method): void };
  const { prepareStackTrace, stackTraceLimit } = V8Error;
  const holder: { stack?: { getFileName(): string | null | undefined }[] } = {};
  Object.assign(V8Error, { stackTraceLimit: 1, prepareStackTrace: (_: unknown, sites: unknown) => sites });
  V8Error.captureStackTrace(holder, fn);
  const caller = holder.stack?.[0];
  Object.assign(V8Error, { prepareStackTrace, stackTraceLimit });
  return caller?.getFileName?.()?.startsWith('node:') ?? false;
}

/** A function that is `fake` for the app and `real` for the runtime. */
function forApp(fake: Method, real: Method): Method {
  if (!realm.process) return fake;
  const either: Method = (...args) => (calledByRuntime(either) ? real : fake)(...args);
  return either;
}

function scheduler(name: string, timers: Clock, changed: () => void): Method {
  const schedule: Method = (task, ...rest) => {
    // A page may give a timer source text.
    const run = typeof task === 'string' && realm.document ? () => (realm.eval as Method)(task) : task;
    const timer = ((timers as unknown as Holder)[name] as Method)(run, ...rest);
    const { refresh } = timer as { refresh?: Method };
    if (refresh) Object.assign(timer as object, { refresh: () => (refresh.call(timer), changed(), timer) });
    changed();
    return timer;
  };
  const fake = forApp(schedule, realm[name] as Method);
  const promised = (ms: unknown, value: unknown) => new Promise((resolve) => schedule(resolve, ms, value));
  if (name === 'setTimeout') Object.assign(fake, { [Symbol.for('nodejs.util.promisify.custom')]: promised });
  return fake;
}

/** Fakes the time of this realm. Gives the way to put the fakes in place, or the real globals back. */
export function fakeGlobals(timers: Clock, dates: Clock, changed: () => void): (faked: boolean) => void {
  const swaps: [holder: object, key: string, real: unknown, fake: unknown][] = [];
  const swap = (holder: object, key: string, fake: unknown): void =>
    void swaps.push([holder, key, (holder as Holder)[key], fake]);
  const present = (name: string): boolean => name in realm;

  for (const name of SCHEDULERS.filter(present)) swap(realm, name, scheduler(name, timers, changed));
  // These stay for good, since a fake timer may outlive the fake time.
  for (const name of CANCELLERS.filter(present)) {
    const [real, fake] = [realm[name], (timers as unknown as Holder)[name]] as [Method, Method];
    realm[name] = (id: unknown) => (Number(id) >= FIRST_FAKE_ID ? fake : real)(id);
  }

  // The library's Date is a subclass, which would hide the methods of an app's own subclass from `constructor`.
  const now = forApp(() => dates.now, Date.now);
  const FakeDate = new Proxy(Date, {
    apply: (Real) => new Real(dates.now).toString(),
    construct: (Real, args, Class) => Reflect.construct(Real, args.length > 0 ? args : [dates.now], Class),
  });
  swap(Date, 'now', now);
  swap(Date.prototype, 'constructor', FakeDate);
  swap(realm, 'Date', FakeDate);
  const elapsed = (): unknown => timers.performance?.now();
  swap(performance, 'now', forApp(elapsed, performance.now.bind(performance)));
  const { Intl: fakeIntl, Temporal: fakeTemporal } = dates as unknown as Record<string, Holder | undefined>;
  if (fakeIntl) swap(Intl, 'DateTimeFormat', fakeIntl.DateTimeFormat);
  if (fakeTemporal) swap(realm, 'Temporal', fakeTemporal);

  let inPlace = false;
  return (faked) => {
    if (faked === inPlace) return;
    inPlace = faked;
    for (const [holder, key, real, fake] of swaps)
      Object.defineProperty(holder, key, { value: faked ? fake : real, writable: true, configurable: true });
  };
}
