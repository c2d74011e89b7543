import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Store, type State } from '../../cli/session/store';

/** The state and the history of a server. */
export interface Memory {
  state?: State;
  history: string[];
  /** It exists only while a trace runs. */
  traceFolder: string;
}

/** The memory of a server that has no app yet. */
export function newMemory(): Memory {
  return { history: [], traceFolder: path.join(tmpdir(), `penning-mcp-${randomUUID()}`) };
}

/** A store with no state or history file, which a person's own commands in the same folder therefore never meet. */
export class MemoryStore extends Store {
  override readonly traceFolder: string;
  #memory: Memory;

  constructor(memory: Memory) {
    super(`mcp-${process.pid}`);
    this.#memory = memory;
    this.traceFolder = memory.traceFolder;
  }

  /** Goes on with a copy, so that a cancelled command that still runs changes nothing for later ones. */
  abandon(): void {
    this.#memory = { ...this.#memory, history: [] };
  }

  override read(): State | undefined {
    return this.#memory.state;
  }

  override write(state: State): void {
    this.#memory.state = state;
  }

  override withLock(steps: () => void): void {
    steps();
  }

  override remove(): void {
    this.#memory.state = undefined;
  }

  override startHistory(code: string): void {
    rmSync(this.traceFolder, { recursive: true, force: true });
    this.#memory.history = [code];
  }

  override record(code: string): void {
    if (this.#memory.history.length > 0) this.#memory.history.push(code);
  }

  override history(): string[] {
    return [...this.#memory.history];
  }
}
