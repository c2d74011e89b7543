/**
 * The texts that commands have typed into password fields. No file holds them. The app may repeat one in any later
 * command, so the list lives in the memory of its main process.
 */
import { INTERNALS } from '../../../client/api/internals';
import { MIN_LENGTH } from '../../../client/calls/secrets';
import type { App } from '../../../index';
import { Coded, literal } from '../codegen/code';
import { hasCode } from '../output/failure';
import type { Session } from './session';

/** A password, and the environment variable that stands for it in generated code. */
interface Password {
  variable: string;
  text: string;
}

/** Runs in main: gives the list, after replacing it if `list` is given. */
function inMain(_electron: unknown, list?: Password[]): Password[] {
  const scope = globalThis as Record<symbol, Password[] | undefined>;
  const key = Symbol.for('penning.typedPasswords');
  return (scope[key] = list ?? scope[key] ?? []);
}

/** A DevTools port does not reach main, so there each command knows only the password that it typed itself. */
function exchange(app: App, list?: Password[]): Promise<Password[]> {
  return app.evaluate(inMain, list).catch((error: unknown) => {
    if (hasCode(error, 'unsupported')) return [];
    throw error;
  });
}

const codeOf = (variable: string): string => `process.env.${variable} || unset('${variable}')`;

/** The variables that some code reads, in the order of their first use. */
export function variablesIn(code: string[]): string[] {
  const uses = code.join('\n').matchAll(/process\.env\.(\w+) \|\| unset\('\1'\)/g);
  return [...new Set([...uses].map(([, variable]) => variable as string))];
}

const ofSessions = new WeakMap<Session, Passwords>();

/** One command's view of the passwords. */
export class Passwords {
  /** Whether this command has typed into a password field. */
  typed = false;
  #list: Password[] = [];
  #mask = <T>(value: T): T => value;

  private constructor(private readonly session: Session) {}

  static of(session: Session): Passwords {
    if (!ofSessions.has(session)) ofSessions.set(session, new Passwords(session));
    return ofSessions.get(session) as Passwords;
  }

  /** Fetches those of earlier commands. */
  async load(app: App): Promise<void> {
    this.#use(app, await exchange(app));
  }

  /** Leaves the list in an app, for later commands. */
  async save(app: App): Promise<void> {
    if (this.#list.length > 0) await exchange(app, this.#list);
  }

  /** A copy of a text, or of plain data, without the passwords. */
  mask<T>(value: T): T {
    return this.#mask(value);
  }

  /** The code for a text that is exactly one of the passwords. */
  codeFor(text: string): string | undefined {
    const known = this.#list.find((each) => each.text === text);
    return known && codeOf(known.variable);
  }

  /** A text, with code that takes each password in it from its variable. */
  coded(text: string): Coded<string> {
    const inside = this.#list
      .filter((each) => each.text.length >= MIN_LENGTH && text.includes(each.text))
      .sort((a, b) => b.text.length - a.text.length);
    const termsOf = (part: string, [first, ...rest]: Password[]): string[] => {
      if (!first) return part === '' ? [] : [literal(part)];
      const between = `(${codeOf(first.variable)})`;
      return part
        .split(first.text)
        .flatMap((piece, at) => [...(at > 0 ? [between] : []), ...termsOf(piece, rest)]);
    };
    return new Coded(text, this.codeFor(text) ?? (termsOf(text, inside).join(' + ') || "''"));
  }

  /** Runs an action that types, and gives whether a password field got its text. */
  async watch(action: () => Promise<unknown>): Promise<boolean> {
    const { listeners } = (await this.session.app())[INTERNALS];
    let found = false;
    const listener: Parameters<typeof listeners.add>[0] = ({ about }, run) =>
      run().then((result) => ((found ||= about?.command.enters !== undefined && result === true), result));
    listeners.add(listener);
    await action().finally(() => listeners.delete(listener));
    return found;
  }

  /** Notes a password, or with `continued` more of the one in that variable. Gives the code that stands for it. */
  async keep(text: string, continued?: string): Promise<string> {
    const { session } = this;
    const count = variablesIn([
      ...session.store.history(),
      ...this.#list.map((each) => codeOf(each.variable)),
    ]).length;
    const variable = continued ?? (count === 0 ? 'TEST_PASSWORD' : `TEST_PASSWORD_${count + 1}`);
    const before = this.#list.find((each) => each.variable === variable)?.text ?? '';
    const others = this.#list.filter((each) => each.variable !== variable);
    const app = await session.app();
    this.#use(app, [...others, { variable, text: before + text }]);
    if (!session.state.passwords) session.update(() => ({ passwords: true }));
    await this.save(app);
    return codeOf(variable);
  }

  #use(app: App, list: Password[]): void {
    const { secrets } = app[INTERNALS].journal;
    this.#list = list;
    this.#mask = (value) => secrets.mask(value);
    for (const { text } of list) {
      secrets.add(text);
      this.session.onPassword?.(text);
    }
  }
}
