/** How many characters make a run. */
const RUN = 8192;

/**
 * Text that is written a little at a time. It is flattened in runs, because one flat string takes far less
 * memory, and far less of the garbage collector's time, than a long tree of concatenations.
 */
export class Output {
  private runs = '';
  private run = '';

  write(part: string): void {
    const run = this.run + part;
    if (run.length < RUN) {
      this.run = run;
      return;
    }
    // V8 flattens a string to read from it. A long part is not worth the copy.
    (part.length < RUN ? run : this.run).charCodeAt(0);
    this.runs += run;
    this.run = '';
  }

  /** Everything written so far. */
  all(): string {
    return this.runs + this.run;
  }
}
