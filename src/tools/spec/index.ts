/** `penning/spec`: Given/When/Then scenarios, which `penning spec` runs. It needs neither Node nor a page. */
import { nextSubject } from './next-subject';
import { REGISTRY, type Registry, type ScenarioStep } from './registry';
import { stepText } from './step-text';
import type { Definitions, Givens, Hooks, ScenarioOptions, Steps } from './types';

export type { GivenStep, ScenarioOptions, Step } from './types';

type Kind = 'Given' | 'When' | 'Then';
type Body = (...args: unknown[]) => unknown;

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
const MAX_PORTS = 100;
const stages = new WeakMap<object, ScenarioStep & { kind: Kind }>();

const realm = globalThis as { [REGISTRY]?: Registry };

function registry(): Registry {
  const found = realm[REGISTRY];
  if (found) return found;
  throw new Error('A spec does not run by itself. Run it with: penning spec <file>');
}

function demand(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new TypeError(rule);
}

async function perform(kind: Kind, body: Body, subject: unknown, args: unknown[]): Promise<unknown> {
  if (kind === 'Given') return body(...args);
  demand(!/Generator/.test(body.constructor.name), 'A generator would never run. Use an async function');
  if (kind === 'When') return nextSubject(subject, () => body(subject, ...args));
  if ((await body(subject, ...args)) === false) throw new Error('The step returned false');
  return subject;
}

function makers(kind: Kind, bodies: unknown = {}): object {
  demand(
    typeof bodies === 'object' && bodies !== null,
    `${kind.toLowerCase()} must be an object of functions`,
  );
  const entries = Object.entries(bodies).map(([name, body]) => {
    demand(typeof body === 'function', `${kind.toLowerCase()}.${name} must be a function`);
    const make = (...args: unknown[]): object => {
      const text = stepText(kind, name, args);
      const run = (subject: unknown): Promise<unknown> => perform(kind, body as Body, subject, args);
      const call = (subject: unknown): Promise<unknown> => {
        const outcome = run(subject);
        return realm[REGISTRY]?.inner?.called(step, outcome, kind === 'Given') ?? outcome;
      };
      const step: object = Object.assign(call, { text, kind });
      const usage = `await ${kind}.${name}(…)(${kind === 'Given' ? '' : 'subject'})`;
      realm[REGISTRY]?.inner?.made(step, new Error(`${text} was made but never run. Write ${usage}`));
      stages.set(step, { text, kind, run });
      return step;
    };
    return [name, make] as const;
  });
  return Object.fromEntries(entries);
}

function declare(
  hooks: Hooks<unknown>,
  name: string,
  rest: unknown[],
  stepsAfter: (steps: unknown[]) => ScenarioStep[],
): void {
  demand(typeof name === 'string' && name !== '', "A scenario's first argument is its name");
  const [options = {}, given, ...steps] = typeof rest[0] === 'function' ? [undefined, ...rest] : rest;
  const { features = [], ...unknown } = Object(options) as ScenarioOptions;
  demand(Object.keys(unknown).length === 0, `The options of "${name}" may hold only features`);
  demand(
    Array.isArray(features) && features.every((each) => typeof each === 'string'),
    `The features of "${name}" must be an array of strings`,
  );
  const first = stages.get(given as object);
  demand(
    first?.kind === 'Given',
    `"${name}" must start with a given, called with its arguments, as in Given.empty()`,
  );
  registry().add({
    name,
    features: [...features],
    hooks,
    stack: new Error().stack,
    stages: [first, ...stepsAfter(steps)],
  });
}

/**
 * Turns plain functions into typed steps, and gives the functions that declare scenarios with them.
 * A given that gives a launched `App` has it closed after the scenario, with a screenshot if that failed.
 */
export function steps<G extends Givens, W = object, T = object>(
  definitions: Definitions<G, W, T>,
): Steps<G, W, T> {
  demand(
    typeof definitions?.given === 'object' && definitions.given !== null,
    'steps takes { given, when, then }, each an object of functions',
  );
  const { given, when, then, ...hooks } = definitions;
  for (const [name, hook] of Object.entries(hooks)) {
    demand(HOOKS.includes(name), `steps has no ${name}. It takes given, when, then, ${HOOKS.join(', ')}`);
    demand(hook === undefined || typeof hook === 'function', `${name} must be a function`);
  }
  const scenario = (name: string, ...rest: unknown[]): void =>
    declare(hooks, name, rest, (list) =>
      list.map((step, index) => {
        const stage = stages.get(step as object);
        const rule = `Step ${index + 2} of "${name}" must be a When or a Then, called with its arguments, as in Then.isEmpty()`;
        demand(stage !== undefined && stage.kind !== 'Given', rule);
        return stage;
      }),
    );
  const check = (name: string, ...rest: unknown[]): void =>
    declare(hooks, name, rest, ([body, ...more]) => {
      demand(
        typeof body === 'function' && more.length === 0,
        `The check "${name}" takes one function after its given`,
      );
      return [{ text: 'Check', run: (subject) => perform('Then', body as Body, subject, []) }];
    });
  const all = {
    Given: makers('Given', given),
    When: makers('When', when),
    Then: makers('Then', then),
    scenario,
    check,
  };
  return all as Steps<G, W, T>;
}

/** Distinct TCP ports on loopback that are free now. It works in every runtime. */
export async function freePorts(count = 1): Promise<[number, ...number[]]> {
  demand(
    Number.isInteger(count) && count >= 1 && count <= MAX_PORTS,
    `freePorts takes a count from 1 to ${MAX_PORTS}`,
  );
  return (await registry().freePorts(count)) as [number, ...number[]];
}
