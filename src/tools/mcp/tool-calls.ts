import { rmSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { Secrets } from '../../client/calls/secrets';
import { Watchdog } from '../../client/launch/cleanup/watchdog';
import type { Definition, Outcome } from '../cli/command-line/definition';
import { Failure, failureOf } from '../cli/output/failure';
import { changesSince, type Changes, type Seen } from './answers/changes';
import { imageAnswer } from './answers/image';
import { LIMITS, LongAnswers, type Part } from './answers/long-answers';
import { CallSession, type Shared } from './session/call-session';
import { LaunchedApp } from './session/launched-app';
import { newMemory } from './session/memory-store';
import { inputOf, toolNamed, type Input } from './tools/input';
import { needsOwnProcess, runInOwnProcess } from './tools/own-process';
import type { Tool } from './tools/tools';
import { inToolTerms } from './tools/wording';

/** The tools that change nothing in the app. Any other, a new one too, answers with what changed. */
const ONLY_LOOKS =
  /^(snapshot|screenshot|is_visible|logs|report|codegen|dialog_next|(get|trace)_.*|.*_(get|list))$/;
/** After these failures there is no app to look at. */
const NOTHING_TO_SEE = /^(app_not_running|launch_failed|connection_failed|unauthorized)$/;
/** How long the look at the app after an action may wait for each reply. */
const LOOK_LIMIT = 5000;
/** How long a cancelled call's connection gets to close, which in an app that hangs it does not. */
const CANCEL_LIMIT = 1000;

const NARROWING: Record<string, Pick<Part, 'advice' | 'fromEnd'>> = {
  snapshot: { advice: 'Narrow it with selector (a ref or CSS), depth or interactive' },
  logs: { advice: 'Narrow it with errors', fromEnd: true },
  eval: { advice: 'Have the script return less' },
  eval_main: { advice: 'Have the script return less' },
  get_text: { advice: 'Give a narrower target' },
  dialog_list: { fromEnd: true },
  ipc_list: { fromEnd: true },
};

const SENT_BEFORE_MOVE =
  'the window or frame that was current when this call came has gone, so nothing was done';

/** A call as it came. */
interface Call {
  signal: AbortSignal;
  moves: number;
}

/** A call's result, before its texts are masked and cut. */
interface Result {
  parts: Part[];
  image?: CallToolResult['content'];
  isError?: true;
}

/** Runs the calls of one client, in the order in which they came. */
export class ToolCalls {
  readonly #shared: Shared = { memory: newMemory(), launched: new LaunchedApp() };
  readonly #secrets = new Secrets();
  readonly #long = new LongAnswers();
  #seen: Seen | undefined;
  /** How often another window or frame has taken the place of one that had gone. */
  #moves = 0;
  /** The newest command's. */
  #session: CallSession | undefined;
  /** Removes the folder of a running trace if this process is killed. */
  #traceWatchdog: Watchdog | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly tools: Tool[]) {}

  /** Every failure is a tool error. A call that `signal` cancels gives up its turn. */
  answer(name: string, given: Input, signal: AbortSignal): Promise<CallToolResult> {
    const cancelled = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    const call = { signal, moves: this.#moves };
    const answered = this.#queue.then(async (): Promise<CallToolResult> => {
      const result = !signal.aborted && (await Promise.race([this.#run(name, given, call), cancelled]));
      if (!result) {
        // The next call must not bring about what the cancelled action waits for.
        await Promise.race([this.#session?.end().catch(() => undefined), pause(CANCEL_LIMIT)]);
        // The SDK sends no answer to a cancelled call.
        return { content: [] };
      }
      const masked = result.parts.map((part) => ({ ...part, text: this.#secrets.mask(part.text) }));
      const texts = this.#long.cut(masked).map((text) => ({ type: 'text' as const, text }));
      return { content: [...(result.image ?? []), ...texts], isError: result.isError };
    });
    this.#queue = answered.catch(() => undefined);
    return answered;
  }

  /** Ends a launched app. A connected one is left running. */
  async close(): Promise<void> {
    rmSync(this.#shared.memory.traceFolder, { recursive: true, force: true });
    await Promise.all([this.#shared.launched.close(), this.#traceWatchdog?.dismiss()]);
  }

  async #run(name: string, given: Input, call: Call): Promise<Result> {
    const { signal } = call;
    let tool: Tool | undefined;
    let tried = false;
    try {
      tool = toolNamed(name, this.tools);
      const input = inputOf(tool, given);
      const { definition } = tool;
      if (!definition) return { parts: [{ text: this.#long.more(input), limit: Infinity }] };
      if (needsOwnProcess(definition)) {
        const { text } = await runInOwnProcess(definition, input, signal);
        return { parts: [{ text: text || 'Done.', limit: LIMITS.text, fromEnd: true }] };
      }
      tried = name !== 'launch' && name !== 'connect';
      const outcome = await this.#command(definition, input, given.contained !== false, call);
      return await this.#resultOf(name, input, outcome, signal);
    } catch (error) {
      const { code, message } = failureOf(error);
      // What a script threw is the app's text, and not ours.
      const text = `${code}: ${code === 'eval_error' ? message : inToolTerms(message, this.tools, tool)}`;
      // An action that fails may have changed the app all the same.
      const changes = tried && !NOTHING_TO_SEE.test(code) ? await this.#changes(signal) : [];
      const others = changes.filter((part) => !part.text.endsWith(text));
      return { parts: [{ text, limit: LIMITS.text }, ...others], isError: true };
    }
  }

  async #command(
    definition: Definition,
    input: Input,
    contained: boolean,
    { signal, moves }: Call,
  ): Promise<Outcome> {
    const session = new CallSession(this.#shared, signal, input.timeout as number | undefined, { contained });
    this.#session = session;
    if (moves !== this.#moves)
      session.view = () => Promise.reject(new Failure('page_gone', SENT_BEFORE_MOVE));
    session.onPassword = (text) => this.#secrets.add(text);
    try {
      const outcome = (await definition.run(session, input)) ?? {};
      await session.end();
      this.#secrets.add(this.#shared.memory.state?.address.password || '');
      return outcome;
    } catch (error) {
      // An app that hangs must not hold up the failure.
      session.end().catch(() => undefined);
      throw error;
    }
  }

  async #resultOf(
    name: string,
    input: Input,
    { text, data, note }: Outcome,
    signal: AbortSignal,
  ): Promise<Result> {
    if (name === 'screenshot')
      return { parts: [], image: imageAnswer((data as { path: string }).path, input.path !== undefined) };
    if (name === 'trace_start') this.#traceWatchdog ??= new Watchdog(this.#shared.memory.traceFolder);
    if (/^(launch|connect|restart)$/.test(name)) this.#seen = undefined;
    const acts = !ONLY_LOOKS.test(name);
    // With no current window yet, the one that has just been read becomes it.
    const changes =
      acts || (name === 'snapshot' && !this.#seen?.page) ? await this.#changes(signal, acts) : [];
    const whole = name === 'snapshot' && Object.values(input).every((value) => value === undefined);
    if (whole && this.#seen) this.#seen = { ...this.#seen, snapshot: text };
    const silent = /_list$|^logs$/.test(name) ? 'None.' : 'Done.';
    const unchanged = acts && text === undefined && changes.length === 0 && this.#shared.memory.state;
    const own = unchanged ? 'Done. The snapshot has not changed.' : (text ?? silent) || '(empty)';
    const notes = note ? [{ text: inToolTerms(note, this.tools), limit: LIMITS.text }] : [];
    return { parts: [{ text: own, limit: LIMITS.text, ...NARROWING[name] }, ...notes, ...changes] };
  }

  /** It takes a new session, since the call's may be of an earlier window, or of an earlier run of the app. */
  async #changes(signal: AbortSignal, withSnapshot = true): Promise<Part[]> {
    if (!this.#shared.memory.state || signal.aborted) return [];
    const wording = {
      reword: (text: string) => inToolTerms(text, this.tools),
      mask: (text: string) => this.#secrets.mask(text),
    };
    const look = (): Promise<Changes> => {
      const session = new CallSession(this.#shared, signal, LOOK_LIMIT);
      return changesSince(session, this.#seen, wording).finally(
        () => void session.end().catch(() => undefined),
      );
    };
    const first = await look();
    // A new connection learns how the app has ended, or finds its next run.
    const { seen, news, page, moved } = first.lost ? await look() : first;
    if (signal.aborted) return [];
    this.#seen = seen;
    if (moved) this.#moves += 1;
    const text = [...news, ...(withSnapshot && page ? [page] : [])].join('\n');
    const advice = 'Narrow it with snapshot { selector, depth or interactive }';
    return text ? [{ text, limit: LIMITS.changes, advice }] : [];
  }
}
