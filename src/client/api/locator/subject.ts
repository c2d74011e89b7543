import type { Command } from '../../../protocol/commands/command';
import { documentCommands } from '../../../protocol/commands/page';
import type { PenningError } from '../../../protocol/errors';
import type { Selector } from '../../../protocol/selectors';
import type { Journal } from '../../calls/journal';
import type { Attachment } from '../../trace/format';
import { send, type CallOptions, type Method } from '../../calls/send';
import { elementScreenshot, pageScreenshot, type PageScreenshotOptions } from '../screenshots';
import type { LocatorContext } from './context';

/** An assertion as the test wrote it, with its limits. */
export interface Assertion extends CallOptions {
  matcher: string;
  negated: boolean;
  written: unknown[];
  timeout: number;
}

/** What the matchers of `penning/test` need of a locator or a page. */
export class Subject {
  readonly selector: Selector;
  /** The app's limit for one call. */
  readonly timeout: number;
  readonly journal: Journal;
  readonly #context: LocatorContext;

  constructor(
    readonly kind: 'locator' | 'page',
    context: LocatorContext,
  ) {
    this.#context = context;
    this.selector = context.selector;
    this.timeout = context.bridge.timeout;
    this.journal = context.bridge.journal;
  }

  /** Adds images to the assertion's step in the trace. */
  attach(attachments: Attachment[]): void {
    this.journal.attach(attachments);
  }

  /** Sends a command that changes nothing, under the assertion's name. It follows an iframe that is replaced or removed. */
  async send<Args extends unknown[], Result>(
    command: Command<(...args: Args) => Result>,
    args: NoInfer<Args>,
    assertion: Assertion,
  ): Promise<Result> {
    const { written, timeout, signal } = assertion;
    const { bridge, target, label } = this.#context;
    const [caller, from] = this.#callerFor(assertion);
    const deadline = performance.now() + timeout;
    for (let left = timeout; ;) {
      try {
        const options = { timeout: left, signal };
        return (await send(caller, command, { from, written, args: () => args, options })) as Result;
      } catch (error) {
        left = Math.ceil(deadline - performance.now());
        if ((error as PenningError).code !== 'page_gone' || !target.frames || left <= 0) throw error;
        // This fails in turn if more than the iframe has gone.
        const outer = { bridge: bridge.aside(left), label, target: { ...target, frames: undefined } };
        await send(outer, documentCommands.url, { from, args: () => [] });
      }
    }
  }

  /** Takes a screenshot under the assertion's name. */
  screenshot(options: PageScreenshotOptions, assertion: Assertion): Promise<Buffer> {
    const { timeout, signal } = assertion;
    const take = this.kind === 'page' ? pageScreenshot : elementScreenshot;
    return take(...this.#callerFor(assertion), { ...options, timeout, signal });
  }

  /** Makes a call print as the assertion. */
  #callerFor({ matcher, negated }: Assertion): [LocatorContext, Method] {
    const label = `expect(${this.#context.label})${negated ? '.not' : ''}`;
    return [{ ...this.#context, label }, Object.defineProperty(() => undefined, 'name', { value: matcher })];
  }
}
