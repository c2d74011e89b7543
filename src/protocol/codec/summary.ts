/** What arrives in place of a value that cannot leave the app, such as a node, a function or a window. */
export class Summary {
  constructor(
    /** `node`, `function`, `window`, `symbol`, `native` or `object`. */
    readonly kind: string,
    /** A short text for people, such as `<button id="save">`. */
    readonly description: string,
  ) {}

  /** The description. */
  toString(): string {
    return this.description;
  }
}
