/** The types of `steps`, all inferred from the functions that it is given. */

/** Makes a scenario's subject. */
export interface GivenStep<S> {
  (): Promise<S>;
  /** As it prints, such as `Given rectangle(1, 2)`. */
  readonly text: string;
  readonly kind: 'Given';
}

/** Acts on a subject, or checks it. Inside `check`, call it with the subject. */
export interface Step<S> {
  (subject: S): Promise<void>;
  /** As it prints, such as `When setWidth(4)`. */
  readonly text: string;
  readonly kind: 'When' | 'Then';
}

/** The options of a scenario. */
export interface ScenarioOptions {
  /** What it shows to work. Each is a sentence, the path of a Markdown file, or an http or https address. */
  features?: readonly string[];
}

/** Functions that make subjects. With `never`, an argument that has no annotation or default cannot become `any`. */
export type Givens = Record<string, (...args: never[]) => unknown>;

type Made<F> = F extends (...args: never[]) => infer S ? Awaited<S> : never;

/** Whatever a given may make. */
export type SubjectOf<G extends Givens> = Made<G[keyof G]>;

/** Functions of a subject. Being a method lets one ask for a narrower subject, where givens make several kinds. */
export type Actions<S> = Record<string, { step(subject: S, ...args: never[]): unknown }['step']>;

/** Code around the scenarios of one `steps` call. */
export interface Hooks<S> {
  beforeAll?(): unknown;
  /** Runs before the given. */
  beforeEach?(): unknown;
  /** Runs also after a failure. There is no subject if the given failed. */
  afterEach?(subject: S | undefined): unknown;
  afterAll?(): unknown;
}

/** What `steps` takes. */
export interface Definitions<G extends Givens, W, T> extends Hooks<SubjectOf<G>> {
  given: G;
  /** Each changes the subject. Where that is a primitive or is frozen, its result becomes the subject. */
  when?: W & Actions<SubjectOf<G>>;
  /** Each fails by throwing, or by returning `false`. */
  then?: T & Actions<SubjectOf<G>>;
}

type Makers<A> = {
  readonly [K in keyof A]: A[K] extends (subject: infer S, ...args: infer P) => unknown
    ? (...args: P) => Step<S>
    : never;
};

/** What `steps` gives. */
export interface Steps<G extends Givens, W, T> {
  Given: { readonly [K in keyof G]: (...args: Parameters<G[K]>) => GivenStep<Made<G[K]>> };
  When: Makers<W>;
  Then: Makers<T>;
  /** Declares a scenario: a given, then steps in any order. */
  scenario: {
    <S>(name: string, given: GivenStep<S>, ...steps: Step<S>[]): void;
    <S>(name: string, options: ScenarioOptions, given: GivenStep<S>, ...steps: Step<S>[]): void;
  };
  /** Declares a scenario whose steps are a function of your own. */
  check: {
    <S>(name: string, given: GivenStep<S>, body: (subject: S) => unknown): void;
    <S>(name: string, options: ScenarioOptions, given: GivenStep<S>, body: (subject: S) => unknown): void;
  };
}
