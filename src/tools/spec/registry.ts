/** Where a spec file's bundle meets the runtime that loads it. */
import type { Hooks } from './types';

/** The global that holds the `Registry`. */
export const REGISTRY = Symbol.for('penning.spec');

/** One step of a scenario. `run` gives the next subject. */
export interface ScenarioStep {
  text: string;
  run(subject: unknown): Promise<unknown>;
}

/** A declared scenario. Its first stage is the given. */
export interface Scenario {
  name: string;
  features: string[];
  /** From the line that declared it. */
  stack: string | undefined;
  /** The same object for all scenarios of one `steps` call. */
  hooks: Hooks<unknown>;
  stages: ScenarioStep[];
}

/** Hears of the steps that a running scenario makes and calls itself, as a check does. */
export interface InnerSteps {
  /** `mistake` is the failure if the step is never called. */
  made(step: object, mistake: Error): void;
  /** Gives a promise that settles as `outcome` does. */
  called(step: object, outcome: Promise<unknown>, given: boolean): Promise<unknown>;
}

/** What a runtime offers to a spec. */
export interface Registry {
  add(scenario: Scenario): void;
  freePorts(count: number): Promise<number[]>;
  /** Set while a scenario's steps run. */
  inner?: InnerSteps;
}
