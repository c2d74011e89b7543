/** What happens around every command that uses the app. */
import { existsSync } from 'node:fs';
import { INTERNALS } from '../../../client/api/internals';
import { MASK } from '../../../client/calls/secrets';
import type { App } from '../../../index';
import { literal } from '../codegen/code';
import type { Definition, Outcome } from '../command-line/definition';
import { longFlag } from '../command-line/parameters';
import { Failure, failureOf } from '../output/failure';
import { toJson } from '../output/json';
import { afterTurnOf, marksOf, openedSince, unlessWrongAnswer, type Marks, type Opened } from './opened';
import { Passwords } from './passwords';
import type { Session } from './session';

type Input = Parameters<Definition['run']>[1];
type Parts = typeof import('../../../client/trace/write');

/** The command as a person would type it, with the argument `hidden` masked. */
function commandLineOf(definition: Definition, input: Input, hidden: string | undefined): string {
  const words = (name: string): string[] =>
    [input[name] ?? []]
      .flat()
      .map((each) => (/^[\w@./:+-]+$/.test(String(each)) ? String(each) : literal(each)));
  const operands = Object.keys(definition.arguments ?? {}).flatMap((name) =>
    name === hidden ? MASK : words(name),
  );
  const options = Object.keys(definition.options ?? {}).flatMap((name) =>
    input[name] === undefined ? [] : [longFlag(name), ...(input[name] === true ? [] : words(name))],
  );
  return ['penning', definition.name, ...operands, ...options].join(' ');
}

/** The action has succeeded, also if it made the app quit or hang. */
async function openedBy(session: Session, app: App, before: Marks): Promise<Opened | undefined> {
  try {
    const { page: id } = session.state;
    const page = id === undefined ? app.page : (await app.pages(0)).find((each) => each.id === id);
    if (page && before.pages.length > 0) await afterTurnOf(page);
    const { opened, marks } = await openedSince(app, before);
    // A DevTools port would list the new window first, and the next command would go there.
    if (opened?.windows.length && session.state.address.devtools !== undefined) {
      const [first] = before.pages.filter((each) => marks.pages.includes(each));
      session.update((state) => ({
        page: state.page ?? first,
        order: [...new Set([...(state.order ?? []), ...marks.pages])],
      }));
    }
    return toJson(opened) as Opened | undefined;
  } catch (error) {
    session.debug(`could not look for new windows and dialogs: ${failureOf(error).message}`);
    return unlessWrongAnswer(error);
  }
}

async function reporting(
  definition: Definition,
  session: Session,
  input: Input,
  app?: App,
): Promise<Outcome> {
  const before = app && definition.acts ? await marksOf(app).catch(unlessWrongAnswer) : undefined;
  const outcome = (await definition.run(session, input)) ?? {};
  const opened = app && before && (await openedBy(session, app, before));
  return { ...outcome, opened };
}

async function run(definition: Definition, session: Session, input: Input): Promise<Outcome> {
  const { store } = session;
  const state = store.read();
  const passwords = Passwords.of(session);
  const traced = existsSync(store.traceFolder);
  const needsApp = state && (definition.acts || state.passwords || traced);
  // The command reports a failed connection itself, after it has checked its arguments.
  const app = needsApp ? await session.app().catch(() => undefined) : undefined;
  if (app && state?.passwords) await passwords.load(app);
  const endStep =
    app && traced
      ? await (require('../../../client/trace/write') as Parts).beginPart(
          store.traceFolder,
          app[INTERNALS],
          state?.page,
        )
      : undefined;
  let failure: Failure | undefined;
  try {
    return await reporting(definition, session, input, app);
  } catch (error) {
    const { code, message, data } = failureOf(error);
    failure = new Failure(code, passwords.mask(message), passwords.mask(data));
    failure.stack = passwords.mask((error as Error | undefined)?.stack);
    throw failure;
  } finally {
    // After a failure it is not known which field the text was meant for.
    const line = passwords.mask(
      commandLineOf(definition, input, failure || passwords.typed ? definition.types : undefined),
    );
    session.debug(line);
    await endStep?.(line, failure);
  }
}

/** The command, as a step of the trace if one runs, with typed passwords masked in a failure, and for an action with what it opened. */
export function usingApp(definition: Definition): Definition {
  return { ...definition, run: (session, input) => run(definition, session, input) };
}
