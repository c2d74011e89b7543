import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Address, ConnectOptions } from '../../../index';
import { Failure, usage } from '../output/failure';
import type { Launch } from './processes';

const VERSION = 1;
/** The lock is held for milliseconds, so one that stays this long was left by a command that was killed. */
const LOCK_LIMIT = 2000;
const LOCK_INTERVAL = 5;

/** How later commands connect to a launched app. Only a DevTools port has no password. */
export function connectOptionsOf({ host, port, password }: Address): ConnectOptions {
  return password ? { host, port, password } : { host, devtools: port };
}

/** What one command leaves for the next. */
export interface State {
  address: ConnectOptions;
  /** Present if `launch` started the app. */
  launch?: Launch;
  /** The ids of the page and the frame that were switched to. */
  page?: string;
  frame?: string;
  /** For a DevTools port, which lists the pages by their latest use: their ids, as they were last numbered. */
  order?: string[];
  /** The number of the next snapshot ref, so that an old ref never names a new element. */
  nextRef: number;
  /** Whether a command has typed into a password field, so that later ones must mask that text. */
  passwords?: true;
}

/** The nearest folder with a package.json, or else the current one. */
function projectFolder(): string {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, 'package.json'))) return folder;
    if (path.dirname(folder) === folder) return process.cwd();
  }
}

/** FNV-1a in 64 bits. Loading Node's crypto for this would slow every command. */
function hash(text: string): string {
  let sum = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) sum = BigInt.asUintN(64, (sum ^ BigInt(byte)) * 0x100000001b3n);
  return sum.toString(16).padStart(16, '0');
}

function read(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

function takeLock(lock: string): void {
  for (const start = Date.now(); Date.now() - start < LOCK_LIMIT;) {
    try {
      return mkdirSync(lock);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_INTERVAL);
    }
  }
}

function isWhole({ address, nextRef, launch }: State): boolean {
  const numbers = [address?.port ?? address?.devtools, nextRef, launch === undefined ? 1 : launch?.app?.pid];
  return numbers.every((number) => Number.isInteger(number));
}

/** The private files of one project, or of one `--name`: the state, and the history for `codegen`. */
export class Store {
  readonly file: string;
  /** While a trace runs, this folder exists and holds its parts. */
  readonly traceFolder: string;
  readonly #historyFile: string;

  constructor(name: string | undefined) {
    if (name === '') throw usage('--name must not be empty');
    const key = name === undefined ? `project-${hash(projectFolder())}` : `name-${hash(name)}`;
    const stem = path.join(homedir(), '.cache', 'penning', 'cli', key);
    this.file = `${stem}.json`;
    this.traceFolder = `${stem}.trace`;
    this.#historyFile = `${stem}.history.jsonl`;
  }

  /** Undefined when there is none, or when it is damaged. */
  read(): State | undefined {
    const state = this.#parse<State>(read(this.file), this.file);
    return state && isWhole(state) ? state : undefined;
  }

  /** Whether there is a file that holds no state. */
  get damaged(): boolean {
    return existsSync(this.file) && !this.read();
  }

  write(state: State): void {
    this.#replace(this.file, state);
  }

  /** Runs steps that read and then write the state, while such steps of other commands wait. */
  withLock(steps: () => void): void {
    const lock = `${this.file}.lock`;
    mkdirSync(path.dirname(lock), { recursive: true, mode: 0o700 });
    takeLock(lock);
    try {
      steps();
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }

  /** Forgets the app. Its history stays until the next one starts. */
  remove(): void {
    rmSync(this.file, { force: true });
  }

  /** Starts a new history with the code that opens the app. A trace that was never stopped goes with the old one. */
  startHistory(code: string): void {
    rmSync(this.traceFolder, { recursive: true, force: true });
    this.#replace(this.#historyFile, { code });
  }

  /** Adds a command that has succeeded, as code. */
  record(code: string): void {
    if (existsSync(this.#historyFile)) appendFileSync(this.#historyFile, lineOf({ code }));
  }

  /** The code of the history, oldest first. */
  history(): string[] {
    const lines = read(this.#historyFile)?.split('\n') ?? [];
    return lines.flatMap((line) => this.#parse<{ code: string }>(line, this.#historyFile)?.code ?? []);
  }

  #parse<T>(text: string | undefined, file: string): T | undefined {
    let found: (T & { version?: unknown }) | undefined;
    try {
      found = JSON.parse(text?.trim() ?? '') as typeof found;
    } catch {
      return undefined;
    }
    if (typeof found?.version !== 'number') return undefined;
    if (found.version === VERSION) return found;
    throw new Failure(
      'unsupported',
      `${file} has version ${found.version}, and this Penning reads version ${VERSION}. Use the Penning that wrote it, or delete it`,
    );
  }

  /** In one step, so that a command running meanwhile never reads half of it. */
  #replace(file: string, content: object): void {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, lineOf(content), { mode: 0o600 });
    renameSync(`${file}.${process.pid}`, file);
  }
}

function lineOf(content: object): string {
  return `${JSON.stringify({ version: VERSION, ...content })}\n`;
}
