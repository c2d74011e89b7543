/** Reads the tests that a page has hung on `_tests`. What looks like a test and cannot run is a failure. */
import type { Planned } from '../realm/events';

/** Ends a test or hook. Anything truthy fails it. */
export type Done = (error?: unknown) => void;
/** A test or hook. */
export type Body = (this: Suite, done: Done) => unknown;
/** Tests, hooks and whatever they share. */
export type Suite = Record<string, unknown>;

/** One test of a page. */
export interface Test {
  planned: Planned;
  suite: Suite;
  body: Body;
}

/** Enough to find a function in its file. */
const SOURCE_LENGTH = 300;

const isObject = (value: unknown): value is Suite => typeof value === 'object' && value !== null;

/** A suite may be an instance of a class, whose methods are not its own. */
function members(holder: object | null): [string, unknown][] {
  if (holder === null || holder === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(
    ([name, member]): [string, unknown][] =>
      name.startsWith('_') || name === 'constructor' || !('value' in member) ? [] : [[name, member.value]],
  );
  const inherited = members(Object.getPrototypeOf(holder) as object | null);
  return [...inherited.filter(([name]) => !Object.hasOwn(holder, name)), ...own];
}

function flawOf(member: unknown): string | undefined {
  if (member === undefined) return 'is undefined';
  if (member instanceof Promise) return 'is a promise';
  if (/GeneratorFunction/.test(Object.prototype.toString.call(member))) return 'is a generator';
  const plain = isObject(member) && Object.getPrototypeOf(member) === Object.prototype;
  if (plain && members(member).some(([, inner]) => typeof inner === 'function'))
    return 'holds functions, and suites do not nest';
  return undefined;
}

/** The tests in order. `refuse` hears of each member that cannot be run. */
export function testsOf(suites: object, refuse: (message: string) => void): Test[] {
  return members(suites).flatMap(([suiteName, suite]) => {
    const place = `_tests[${JSON.stringify(suiteName)}]`;
    if (!isObject(suite) || Array.isArray(suite)) {
      refuse(`${place} is not a suite. A test goes on a suite, as in _tests.Suite = { test(done) { … } }`);
      return [];
    }
    return members(suite).flatMap(([name, body]) => {
      const flaw = flawOf(body);
      if (flaw)
        refuse(
          `${place}[${JSON.stringify(name)}] ${flaw}. Make it a test function, or start its name with _`,
        );
      if (flaw || typeof body !== 'function') return [];
      const planned = { suite: suiteName, name, source: String(body).slice(0, SOURCE_LENGTH) };
      return { planned, suite, body: body as Body };
    });
  });
}

/** `suites`, telling `refuse` when one is replaced and its tests are lost, as when two scripts pick one name. */
export function guarded(suites: object, refuse: (message: string) => void): object {
  return new Proxy(suites as Suite, {
    set(target, name: string, suite: unknown) {
      const lost = testsOf({ [name]: target[name] }, () => undefined).find(
        ({ planned }) => !(planned.name in Object(suite)),
      );
      if (lost)
        refuse(
          `_tests[${JSON.stringify(name)}] was replaced, and its test ${lost.planned.name} is lost. Give each suite its own name`,
        );
      return Reflect.set(target, name, suite);
    },
  });
}
