import type { PageCommandName, PageCommands } from '../../../protocol/commands/agent';
import type { ArgumentsOf, ResultOf } from '../../../protocol/commands/command';
import type { ExecutionContext } from '../../cdp/relay/execution-context';
import type { DrivenPage } from '../driven-page';
import type { PageCalls } from '../page-calls';
import type { Frame } from './frame';

/** For `catch`: gives `fallback` if the document went during the call, and throws any other error again. */
export function ifGone<T>(fallback: T): (error: Error & { code?: string }) => T {
  return (error) => {
    if (error.code !== 'page_gone') throw error;
    return fallback;
  };
}

/** One document that takes calls. It is not followed through a navigation. */
export class FrameDocument {
  constructor(
    readonly calls: PageCalls,
    readonly page: DrivenPage,
    readonly frame: Frame,
    /** Its isolated world. */
    readonly context: ExecutionContext,
  ) {}

  /** The documents of the page's frames that take calls now. */
  static loadedIn(calls: PageCalls, page: DrivenPage): FrameDocument[] {
    return [...page.tree.frames.values()].flatMap((frame) => {
      const context = frame.world('isolated');
      return context ? new FrameDocument(calls, page, frame, context) : [];
    });
  }

  /** Runs a command of the agent in exactly this document. */
  ask<N extends PageCommandName>(
    name: N,
    args: ArgumentsOf<PageCommands[N]>,
    timeout: number,
  ): Promise<ResultOf<PageCommands[N]>> {
    return this.calls.ask({ kind: 'page' }, name, args, timeout, this.context.realm);
  }
}
