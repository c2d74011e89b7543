/** One overload of a function. */
export interface Signature<Args extends unknown[], Result> {
  args: Args;
  result: Result;
}

/**
 * The last 16 overloads of a function, in order. TypeScript has no way to list them, only to match
 * a fixed number: it repeats the first to fill the list, and replaces type parameters by their
 * constraints.
 */
export type Signatures<T> = T extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
  (...args: infer A10): infer R10;
  (...args: infer A11): infer R11;
  (...args: infer A12): infer R12;
  (...args: infer A13): infer R13;
  (...args: infer A14): infer R14;
  (...args: infer A15): infer R15;
  (...args: infer A16): infer R16;
}
  ? [
      Signature<A1, R1>,
      Signature<A2, R2>,
      Signature<A3, R3>,
      Signature<A4, R4>,
      Signature<A5, R5>,
      Signature<A6, R6>,
      Signature<A7, R7>,
      Signature<A8, R8>,
      Signature<A9, R9>,
      Signature<A10, R10>,
      Signature<A11, R11>,
      Signature<A12, R12>,
      Signature<A13, R13>,
      Signature<A14, R14>,
      Signature<A15, R15>,
      Signature<A16, R16>,
    ]
  : [];

/** The last 8 overloads of a constructor, matched as in {@link Signatures}. */
export type ConstructorSignatures<T> = T extends {
  new (...args: infer A1): infer R1;
  new (...args: infer A2): infer R2;
  new (...args: infer A3): infer R3;
  new (...args: infer A4): infer R4;
  new (...args: infer A5): infer R5;
  new (...args: infer A6): infer R6;
  new (...args: infer A7): infer R7;
  new (...args: infer A8): infer R8;
}
  ? [
      Signature<A1, R1>,
      Signature<A2, R2>,
      Signature<A3, R3>,
      Signature<A4, R4>,
      Signature<A5, R5>,
      Signature<A6, R6>,
      Signature<A7, R7>,
      Signature<A8, R8>,
    ]
  : [];

/**
 * Every overload of a function, for Electron's `on`, which has one for each event. An intersection
 * drops a repeated signature, so putting those already seen in front uncovers the one before. A
 * generic overload is never a repeat and ends the walk; {@link Signatures} then takes over.
 */
export type AllSignatures<T, Seen = unknown, List extends unknown[] = []> = Seen & T extends (
  ...args: infer Args
) => infer Result
  ? Seen extends (...args: Args) => Result
    ? Seen extends T
      ? List
      : [...Signatures<T>, ...List]
    : AllSignatures<T, Seen & ((...args: Args) => Result), [Signature<Args, Result>, ...List]>
  : List;
